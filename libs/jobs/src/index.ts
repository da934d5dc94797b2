export * from './errors.js';
export type { Submission } from './job-intake.js';
export type { ListQuery, Scope } from './job-reader.js';
export { hasEnded } from './job-record.js';
export { JobStore, type JobStoreOptions } from './job-store.js';
export { wholeResult, type ResultSource } from './job-view.js';
export { encodeReading, type EncodedReading } from './stored-items.js';
