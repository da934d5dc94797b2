import { setTimeout as sleep } from 'node:timers/promises';
import { dense } from '../fleet/support/dense.js';
import { deploy } from '../fleet/support/deployment.js';
import { spawnNode, waitFor } from '../support/index.js';
import { infoField, report } from './figures.js';

const PROCESSES = 2;
const THREADS_EACH = 20;
const SECONDS = 20;

/** Real workers on one real Redis, with subjobs that sleep. */
export async function simulated({ threads: wanted }: { threads: number }) {
  const workersEach = Math.ceil(wanted / THREADS_EACH / PROCESSES);
  const [workers, threads] = [PROCESSES * workersEach, PROCESSES * workersEach * THREADS_EACH];
  const { client, redis, admin } = await deploy(0);
  const env = { REDIS_URL: redis.url, SSR_THREADS: String(THREADS_EACH), SSR_LOG_LEVEL: 'warn' };
  const hosts = Array.from({ length: PROCESSES }, () =>
    spawnNode(['test/load/sleeping-workers.js', String(workersEach)], { env }),
  );
  await Promise.all(hosts.map((host) => host.waitForOutput(/started/)));
  await waitFor('the fleet', async () => (await client.workers()).workers.length === workers);
  const { id } = await client.submit({ items: dense(58), epsilon: 0, timeLimitSeconds: 10 * SECONDS });
  const subjobsDone = async () => (await client.get(id)).progress.subjobsDone;
  const snapshot = async () => ({
    subjobs: await subjobsDone(),
    at: performance.now() / 1000,
    cpu: (await infoField(admin, 'used_cpu_sys')) + (await infoField(admin, 'used_cpu_user')),
  });
  await waitFor('a steady state', async () => (await subjobsDone()) > 5 * threads, 5000 * SECONDS);
  const first = await snapshot();
  await sleep(1000 * SECONDS);
  const last = await snapshot();
  // A subjob sleeps one second on average, so each one counted is a second of one thread.
  const subjobs = last.subjobs - first.subjobs;
  const busyPercent = (100 * subjobs) / (threads * (last.at - first.at));
  report(`${threads} simulated threads in ${workers} workers, on one job: busy`, busyPercent, '%', { atLeast: 90 });
  report("Redis's processor time per subjob, heartbeats included", (1000 * (last.cpu - first.cpu)) / subjobs, 'ms');
  report('Connections to Redis', await infoField(admin, 'connected_clients'), '');
  report("Redis's memory", (await infoField(admin, 'used_memory')) / 2 ** 20, 'MiB');
}
