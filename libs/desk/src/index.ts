export { Desk } from './desk.js';
export { materialsOf } from './materials.js';
export { describeNextRoll } from './next-roll.js';
export { promise } from './promise/promise.js';
export { type Changes, changesOf } from './scenario/changes.js';
export { ordersNamedIn, stepKeysOf } from './scenario/steps.js';
export { compare } from './what-if.js';
export { whyLate } from './why-late/why-late.js';
