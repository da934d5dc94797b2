/* The package exports all of these types. */
export type * from './activity.js';
export type * from './fleet.js';
export type * from './job.js';
export type * from './problem-details.js';
export type * from './request.js';
export type * from './result.js';
