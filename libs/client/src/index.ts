export { hasEnded, SsrClient } from './client.js';
export { ApiError, ConnectionError } from './errors.js';
export type * from './options.js';
export type * from './wire.js';
