import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from '@ssr/runtime';
import { EXIT } from './failure.js';
import { stopSignal } from './signals.js';

export interface Part {
  close(): Promise<void>;
}

export type Start = <Started extends Part>(startPart: () => Promise<Started>) => Promise<Started>;

/** Under the 10 s after which Docker kills a container. */
const STOP_DEADLINE_MS = 9500;
/** A part that is nearly up is worth waiting for, to close it properly. One that waits for Redis is not. */
const START_GRACE_MS = 2000;
const LINGER_MS = 200;

/** Runs the parts that `startAll` starts until Ctrl-C or SIGTERM, or until one fails to start. Closes the last first. */
export async function runUntilStopped(logger: Logger, startAll: (start: Start) => Promise<unknown>): Promise<void> {
  const signal = stopSignal();
  const stopped = once(signal, 'abort');
  const parts: Part[] = [];
  const starting = startAll(async (startPart) => {
    const part = await startPart();
    parts.push(part);
    signal.throwIfAborted();
    return part;
  });
  try {
    await Promise.race([stopped, starting.then(() => stopped)]);
    logger.info('Stopping');
  } finally {
    setTimeout(() => {
      logger.error('Could not stop in time');
      process.exit(EXIT.failure);
    }, STOP_DEADLINE_MS).unref();
    await Promise.race([Promise.allSettled([starting]), sleep(START_GRACE_MS, undefined, { ref: false })]);
    for (const part of parts.toReversed()) {
      await part.close().catch((error: unknown) => {
        logger.error({ err: error }, 'Could not stop cleanly');
        process.exitCode = EXIT.failure;
      });
    }
    // A connection that is still retrying must not keep the process.
    setTimeout(() => process.exit(), LINGER_MS).unref();
  }
}
