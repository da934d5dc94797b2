const FIRST_DELAY_MS = 2000;
const LONGEST_DELAY_MS = 4 * 3_600_000;
/** The delays between this many come to a little over a day. */
const MOST_ATTEMPTS = 19;
/** Keeps the callbacks that one outage has failed from all coming back at once. */
const JITTER = 0.1;

/** The wait after a callback's `attempts`-th failure, or null if it is to be given up. */
export function retryDelayMs(attempts: number): number | null {
  if (attempts >= MOST_ATTEMPTS) return null;
  return Math.round(Math.min(FIRST_DELAY_MS * 2 ** (attempts - 1), LONGEST_DELAY_MS) * (1 + JITTER * Math.random()));
}
