import { setTimeout as sleep } from 'node:timers/promises';

type Falsy = false | null | undefined | 0 | '';

/** Polls until `check` gives something truthy, and returns that. A check that throws is tried again. */
export async function waitFor<Value>(
  what: string,
  check: () => Value | Falsy | Promise<Value | Falsy>,
  timeoutMs = 30_000,
): Promise<Value> {
  const start = Date.now();
  let cause: unknown;
  do {
    try {
      const value = await check();
      if (value) return value;
    } catch (error) {
      cause = error;
    }
    // A long wait is not worth the processor time of frequent checks.
    await sleep(Math.min(10 + (Date.now() - start) / 20, 200));
  } while (Date.now() < start + timeoutMs);
  throw new Error(`Waited ${timeoutMs} ms in vain for ${what}.${cause ? `\n${cause}` : ''}`, { cause });
}
