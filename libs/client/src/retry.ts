import { ApiError, ConnectionError } from './errors.js';

export interface RetryPolicy {
  readonly retries: number;
  /** Whether the server may safely get the request twice. If not, only a plain "not now" is retried. */
  readonly isRepeatable: boolean;
  readonly signal?: AbortSignal;
  readonly onRetry?: (error: ApiError | ConnectionError, delaySeconds: number) => void;
}

const FIRST_DELAY_SECONDS = 0.2;
const LONGEST_DELAY_SECONDS = 5;
/** A caller would rather hear of a longer `Retry-After` than sit through it. */
const LONGEST_RETRY_AFTER_SECONDS = 60;

const NOT_NOW = [429, 503];
const GATEWAY_FAULTS = [502, 504];

export async function withRetries<Value>(policy: RetryPolicy, attempt: () => Promise<Value>): Promise<Value> {
  for (let failures = 0; ; failures++) {
    try {
      return await attempt();
    } catch (error) {
      await backOff(policy, error, failures);
    }
  }
}

/** Waits until the next attempt is due, or throws `error` if there should be none. */
export async function backOff(policy: RetryPolicy, error: unknown, earlierFailures: number): Promise<void> {
  policy.signal?.throwIfAborted();
  if (earlierFailures >= policy.retries || !mayPass(error, policy.isRepeatable)) throw error;
  const asked = error instanceof ApiError ? (error.retryAfterSeconds ?? 0) : 0;
  if (asked > LONGEST_RETRY_AFTER_SECONDS) throw error;
  // The jitter keeps clients that failed together from coming back together.
  const delay = Math.min(LONGEST_DELAY_SECONDS, FIRST_DELAY_SECONDS * 2 ** earlierFailures);
  const seconds = Math.max(asked, delay / 2) + (Math.random() * delay) / 2;
  policy.onRetry?.(error, seconds);
  await sleep(seconds, policy.signal);
}

function mayPass(error: unknown, isRepeatable: boolean): error is ApiError | ConnectionError {
  if (error instanceof ConnectionError) return isRepeatable;
  if (!(error instanceof ApiError)) return false;
  return NOT_NOW.includes(error.status) || (isRepeatable && GATEWAY_FAULTS.includes(error.status));
}

async function sleep(seconds: number, signal?: AbortSignal): Promise<void> {
  signal?.throwIfAborted();
  await new Promise<void>((resolve) => {
    const wake = (): void => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', wake);
      resolve();
    };
    const timer = setTimeout(wake, 1000 * seconds);
    signal?.addEventListener('abort', wake);
  });
  signal?.throwIfAborted();
}
