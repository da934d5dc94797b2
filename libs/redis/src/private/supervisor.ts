import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from 'pino';
import type { ServerProcess } from './server-process.js';

const FIRST_PAUSE_MS = 500;
const LONGEST_PAUSE_MS = 16_000;
/** A server that has run this long did not die of what killed the one before it. */
const STEADY_MS = 30_000;
const NO_ROOM = /No space left on device|Disk quota exceeded|File too large|Short write while writing/;

/** Starts a server again whenever it dies, each time after a longer pause. Gives the function that stops it all. */
export function supervise(
  first: ServerProcess,
  start: () => Promise<ServerProcess>,
  logger: Logger,
): () => Promise<void> {
  const stopping = new AbortController();
  const stopped = new Promise<null>((done) => stopping.signal.addEventListener('abort', () => done(null)));
  const watch = async (): Promise<void> => {
    let server = first;
    for (let pauseMs = FIRST_PAUSE_MS; ; pauseMs = Math.min(2 * pauseMs, LONGEST_PAUSE_MS)) {
      const startedAt = performance.now();
      const output = await Promise.race([stopped, server.exited]);
      if (output === null) return server.stop();
      if (performance.now() - startedAt > STEADY_MS) pauseMs = FIRST_PAUSE_MS;
      const event = NO_ROOM.test(output) ? 'stopped because its disk is full. Free some space' : 'died';
      logger.error({ output, pauseMs }, `The private Redis ${event}; it will be started again`);
      await sleep(pauseMs, undefined, { signal: stopping.signal }).catch(() => undefined);
      if (stopping.signal.aborted) return;
      server = await start().catch((error: unknown) => ({ ...server, exited: Promise.resolve(String(error)) }));
    }
  };
  const watching = watch();
  return () => {
    stopping.abort();
    return watching;
  };
}
