import { SsrClient, type JobRequest } from '@ssr/client';
import { connectRedis } from '@ssr/redis';
import { onCleanUp, spawnServer, spawnSsr, startRedis } from '../../support/index.js';

/** A Redis, `ssr api`, and one-thread `ssr worker` processes, as an operator would start them. */
export async function deploy(workerCount: number, settings: NodeJS.ProcessEnv = {}) {
  const redis = await startRedis();
  const env = { REDIS_URL: redis.url, ...settings };
  const addWorker = async () => {
    const worker = spawnSsr(['worker', '--threads', '1'], { env });
    await worker.waitForOutput(/The worker is ready/);
    return worker;
  };
  const [{ url }, admin, ...workers] = await Promise.all([
    spawnServer('api', [], { env }),
    connectRedis(redis.address),
    ...Array.from({ length: workerCount }, addWorker),
  ]);
  onCleanUp(() => admin.disconnect());
  const client = new SsrClient({ url, retries: 0 });
  const solve = (request: JobRequest) => client.submit(request, { waitSeconds: 60 });
  return { redis, admin, url, client, solve, workers, addWorker };
}
