export type { SharedInstance } from './messages.js';
export { packValues, shareBytes, unpackValues } from './packed-values.js';
export { SolverPool, type FindingsListener, type PoolOptions, type RunningStep } from './solver-pool.js';
export { ThreadPool, ThreadStartError } from './thread-pool.js';
export { utf8Of } from './text-bytes.js';
