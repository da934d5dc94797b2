import { ApiError, ConnectionError } from '@ssr/client';

export function isOutageStatus(status: number): boolean {
  return status === 502 || status === 503 || status === 504;
}

/** Whether the server is down, which the masthead reports for every page. */
export function isOutage(error: unknown): boolean {
  return error instanceof ConnectionError || (error instanceof ApiError && isOutageStatus(error.status));
}

export function hasStatus(error: unknown, status: number): boolean {
  return error instanceof ApiError && error.status === status;
}

export function asError(thrown: unknown): Error {
  return thrown instanceof Error ? thrown : new Error(String(thrown));
}
