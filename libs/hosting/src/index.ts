export * from './access.js';
export { parseJson } from './body.js';
export { Health } from './health.js';
export * from './host.js';
export * from './process.js';
export * from './repeater.js';
export { Call, type CallTo, refusalFor, Route } from './route.js';
export * from './runtime.js';
