import type { ProblemDetails } from '@ssr/contract';

/** The server refused a request, or failed at it. */
export class ApiError extends Error {
  override readonly name = 'ApiError';
  readonly status: number;

  constructor(
    readonly problem: ProblemDetails,
    /** How long the server asked to be left alone, if it did. */
    readonly retryAfterSeconds: number | null = null,
  ) {
    super(problem.detail);
    this.status = problem.status;
  }
}

/** The server could not be reached, or its answer did not arrive whole. */
export class ConnectionError extends Error {
  override readonly name = 'ConnectionError';

  constructor(url: string, cause: unknown) {
    super(`No answer from ${url || 'the server'}: ${rootMessage(cause)}.`, { cause });
  }
}

/** Node's `fetch` says only "fetch failed", and keeps the reason in a chain of causes. */
function rootMessage(error: unknown): string {
  if (error instanceof AggregateError) return rootMessage(error.errors[0]);
  if (!(error instanceof Error)) return String(error);
  return error.cause === undefined ? error.message : rootMessage(error.cause);
}

/** Reads a refusal, which may come from a proxy that knows nothing of RFC 9457. */
export async function refusalOf(response: Response): Promise<ApiError> {
  const { status, statusText, headers } = response;
  const body = (await response.json().catch(() => null)) as Partial<ProblemDetails> | null;
  const problem = {
    type: 'about:blank',
    title: statusText,
    detail: `The server answered ${[status, statusText].join(' ').trim()}.`,
    ...(typeof body?.detail === 'string' && body),
    status,
  };
  return new ApiError(problem, secondsIn(headers.get('retry-after')));
}

/** `Retry-After` holds either seconds or a date. */
function secondsIn(header: string | null): number | null {
  if (!header) return null;
  const seconds = /^\d+$/.test(header) ? Number(header) : (Date.parse(header) - Date.now()) / 1000;
  return Number.isNaN(seconds) ? null : Math.max(0, seconds);
}
