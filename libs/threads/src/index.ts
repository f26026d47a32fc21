export { limitHeapGrowth } from './heap.js';
export { ThreadError, type ThreadFailure } from './thread-error.js';
export { type ThreadJob, ThreadPool, type ThreadPoolOptions } from './thread-pool.js';
