export * from './exports.js';
export * from './imports.js';
export * from './layouts.js';
export * from './values.js';
