export * from './asyncapi.js';
export * from './topics.js';
