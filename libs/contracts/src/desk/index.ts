export * from './board.js';
export * from './materials.js';
export * from './move.js';
export * from './promise.js';
export * from './study.js';
export * from './what-if.js';
export * from './why-late.js';
