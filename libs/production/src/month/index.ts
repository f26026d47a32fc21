export * from './lead-time.js';
export * from './months.js';
export * from './overtime.js';
export * from './work-tally.js';
