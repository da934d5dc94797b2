export { SsrClient } from './client.js';
export { ApiError, ConnectionError } from './errors.js';
export type * from './options.js';
