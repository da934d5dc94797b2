import { EvictionPolicyError, JobStore } from '@ssr/jobs';
import { connectRedis, createRedis, locateRedis, RedisSetupError } from '@ssr/redis';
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
  await store.checkReady().catch(async (error: unknown) => {
    if (!(error instanceof EvictionPolicyError)) return;
    await close();
    throw new RedisSetupError(error.message);
  });
  return { store, close };
}
