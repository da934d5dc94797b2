import { checkAtStart, JobStore } from '@ssr/jobs';
import { connectRedis, createRedis, locateRedis } from '@ssr/redis';
import type { Logger, Settings } from '@ssr/runtime';

export interface OpenStore {
  readonly store: JobStore;
  readonly close: () => Promise<void>;
}

/** A Redis that refuses us, or that would evict jobs, stops the start. One that is down only makes the API unready. */
export async function openStore(settings: Settings, logger: Logger): Promise<OpenStore> {
  const address = await locateRedis(settings);
  const redis = await connectRedis(address, { failFast: true, mayBeDown: true, logger });
  const subscriber = createRedis(address);
  const onError = (err: unknown): void => logger.error({ err }, 'Upkeep of the jobs failed');
  const store = new JobStore({ ...settings, redis, subscriber, onError });
  const close = async (): Promise<void> => {
    await store.close();
    redis.disconnect();
    subscriber.disconnect();
  };
  await checkAtStart({ redis, prefix: settings.prefix }, (message) => logger.warn(message)).catch(
    async (error: unknown) => {
      await close();
      throw error;
    },
  );
  return { store, close };
}
