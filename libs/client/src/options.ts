import type { JobStatus, QueueOptions, ReadOptions, SolveOptions } from '@ssr/contract';
import type { ApiError, ConnectionError } from './errors.js';

export interface ClientOptions {
  /** Where the API is, with any path prefix. In a browser, `''` is the page's own origin. */
  url: string;
  apiKey?: string;
  /** Further attempts after a failure that may pass. Default 4; ten times as many while a job is being followed. */
  retries?: number;
  /** Called before each wait for another attempt. */
  onRetry?: (error: ApiError | ConnectionError, delaySeconds: number) => void;
  fetch?: typeof fetch;
}

export interface CallOptions {
  /** Rejects the call with the signal's reason. A job goes on: `cancel` stops it. */
  signal?: AbortSignal;
}

export interface SubmitOptions extends CallOptions {
  /** Submits with the same key and body make one job. By default each call has a random key, which covers its retries. */
  idempotencyKey?: string;
}

export interface ListOptions extends CallOptions {
  status?: JobStatus;
  /** The `nextCursor` of the page before. */
  cursor?: string;
  limit?: number;
}

export interface ResumeOptions extends CallOptions {
  timeLimitSeconds?: number;
}

/** The contents of a list, CSV, JSON or xlsx file. The server can tell which by looking. */
export type FileBody = string | Uint8Array | ArrayBuffer | Blob;

export interface FileOptions extends SolveOptions, ReadOptions, QueueOptions {
  /** A name that ends in `.csv` or `.tsv` says that the text is a table. A `File` brings its own. */
  fileName?: string;
}
