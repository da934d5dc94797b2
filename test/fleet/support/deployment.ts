import { SsrClient } from '@ssr/client';
import type { Job, JobRequest } from '@ssr/contract';
import { spawnServer, spawnSsr, startRedis } from '../../support/index.js';

/** A Redis, `ssr api`, and one-thread `ssr worker` processes, as an operator would start them. */
export async function deploy(workerCount: number, settings: NodeJS.ProcessEnv = {}) {
  const redis = await startRedis();
  const env = { REDIS_URL: redis.url, ...settings };
  const addWorker = async () => {
    const worker = spawnSsr(['worker', '--threads', '1'], { env });
    await worker.waitForOutput(/The worker is ready/);
    return worker;
  };
  const [apiProcess, admin, ...workers] = await Promise.all([
    spawnServer('api', [], { env }),
    redis.connect(),
    ...Array.from({ length: workerCount }, addWorker),
  ]);
  const { url } = apiProcess;
  const client = new SsrClient({ url, retries: 0 });
  /** Submits and waits, in one request. */
  const solve = async (request: JobRequest) => {
    const body = JSON.stringify({ ...request, items: request.items.map(String) });
    const headers = { 'Content-Type': 'application/json' };
    return (await (await fetch(`${url}/v1/jobs?wait=60`, { method: 'POST', headers, body })).json()) as Job;
  };
  return { redis, admin, apiProcess, url, client, solve, workers, addWorker };
}
