export { Desk } from './desk.js';
export { materialsOf } from './materials.js';
export { describeNextRoll } from './next-roll.js';
export { promise } from './promise.js';
export { type Changes, changesOf, ordersNamedIn, stepKeysOf } from './scenario.js';
export { compare } from './what-if.js';
export { whyLate } from './why-late/why-late.js';
