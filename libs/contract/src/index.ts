export * from './choices.js';
export { hasEnded } from './job-status.js';
export { LIMITS } from './limits.js';
export * from './options.js';
export type * from './wire/index.js';
