import { setTimeout as sleep } from 'node:timers/promises';

type Falsy = false | null | undefined | 0 | '';

/** Polls until `check` gives something truthy, and returns that. A check that throws is tried again. */
export async function waitFor<Value>(
  what: string,
  check: () => Value | Falsy | Promise<Value | Falsy>,
  timeoutMs = 30_000,
): Promise<Value> {
  const deadline = Date.now() + timeoutMs;
  let cause: unknown;
  do {
    try {
      const value = await check();
      if (value) return value;
    } catch (error) {
      cause = error;
    }
    await sleep(20);
  } while (Date.now() < deadline);
  throw new Error(`Waited ${timeoutMs} ms in vain for ${what}.${cause ? `\n${cause}` : ''}`, { cause });
}
