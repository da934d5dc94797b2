export * from './errors.js';
export type { Submission } from './job-intake.js';
export type { ListQuery, Scope } from './job-reader.js';
export { JobStore, type JobStoreOptions } from './job-store.js';
export { checkAtStart } from './redis-health.js';
export { resultInParts, type ResultSource } from './job-view.js';
export { encodeReading, type EncodedReading } from './stored-items.js';

export type { WorkerReport } from './fleet.js';
export { FORMATS, type Format } from './formats.js';
export {
  JobQueues,
  QUEUE_NAMES,
  queueOptions,
  workerOptions,
  runOf,
  type Parent,
  type RunRef,
  type Subjob,
} from './job-queues.js';
export type { Commit, JobRun, TaskRef } from './job-run.js';
export { CALLBACK_QUEUE, Outbox, type Attempted, type Call } from './outbox.js';
export type { RunState } from './run-state.js';
export { RecentCache } from './recent-cache.js';
export { WorkStore } from './work-store.js';
