import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { CALLBACK_QUEUE, Outbox, workerOptions, type Call } from '@ssr/jobs';
import { createRedis, locateRedis } from '@ssr/redis';
import { createLogger, type Settings } from '@ssr/runtime';
import { Worker } from 'bullmq';
import { Courier } from './courier.js';
import { SLOTS_PER_ORIGIN } from './receiver-slots.js';

export interface RunningCourier {
  /** Hands the calls under way back to the queue, within a moment even if Redis is down. */
  close(): Promise<void>;
}

const RELAY_MS = 250;
const HAND_BACK_MS = 1000;
const QUIET_MS = 5000;
/** With every receiver's slots taken, these still sort the calls that come. */
const SPARE_CONCURRENCY = 16;

/** Delivers the whole deployment's callbacks, on the event loop and beside any other process that does. */
export async function startCourier(settings: Settings): Promise<RunningCourier> {
  const logger = createLogger(settings, 'callbacks');
  const redis = createRedis(await locateRedis(settings));
  const { prefix, callbackOrigins, lockMs } = settings;
  const stopping = new AbortController();
  setMaxListeners(0, stopping.signal);
  const outbox = new Outbox({ redis, prefix });
  const courier = new Courier(outbox, settings, logger, stopping.signal);
  const worker = new Worker<Call>(CALLBACK_QUEUE, (queued, token) => courier.process(queued, token), {
    ...workerOptions(lockMs),
    connection: redis,
    prefix,
    concurrency: callbackOrigins.length * SLOTS_PER_ORIGIN + SPARE_CONCURRENCY,
  });

  let quietUntil = 0;
  const complain = ({ message }: Error): void => {
    // The API or the worker beside it reports an outage.
    if (redis.status !== 'ready' || Date.now() < quietUntil) return;
    quietUntil = Date.now() + QUIET_MS;
    logger.warn({ cause: message }, 'The queue of callbacks reported an error');
  };
  worker.on('failed', (_, error) => complain(error));
  worker.on('error', (error) => {
    complain(error);
    // BullMQ would ask a full Redis again without a pause. The next round resumes it.
    if (error.name === 'ReplyError') void worker.pause(true);
  });

  async function round(): Promise<void> {
    if (worker.isPaused()) await worker.resume();
    while (!stopping.signal.aborted && (await outbox.relay()));
  }
  void (async () => {
    while (!stopping.signal.aborted) {
      await round().catch(complain);
      await sleep(RELAY_MS, undefined, { ref: false });
    }
  })();

  return {
    async close() {
      stopping.abort();
      const closed = Promise.all([worker.close(redis.status !== 'ready'), outbox.close()]).catch(complain);
      await Promise.race([closed, sleep(HAND_BACK_MS)]);
      redis.disconnect();
    },
  };
}
