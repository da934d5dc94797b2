import { setTimeout as sleep } from 'node:timers/promises';
import { dense } from '../fleet/support/dense.js';
import { deploy } from '../fleet/support/deployment.js';
import { spawnNode, waitFor } from '../support/index.js';
import { infoField, report } from './figures.js';

const [PROCESSES, WORKERS_EACH] = [4, 50];
const WORKERS = PROCESSES * WORKERS_EACH;
const SECONDS = 20;

export async function simulated() {
  const { client, redis, admin } = await deploy(0);
  for (let started = 0; started < PROCESSES; started++) {
    const env = { REDIS_URL: redis.url, SSR_THREADS: '1', SSR_LOG_LEVEL: 'warn' };
    await spawnNode(['test/load/sleeping-workers.js', String(WORKERS_EACH)], { env }).waitForOutput(/started/);
  }
  await waitFor('the fleet', async () => (await client.workers()).workers.length === WORKERS);
  const { id } = await client.submit({ items: dense(50), epsilon: 0, timeLimitSeconds: 3 * SECONDS });
  const snapshot = async () => ({
    subjobs: (await client.get(id)).progress.subjobsDone,
    at: performance.now() / 1000,
    cpu: (await infoField(admin, 'used_cpu_sys')) + (await infoField(admin, 'used_cpu_user')),
  });
  await waitFor('a steady state', async () => (await snapshot()).subjobs > 2 * WORKERS);
  const first = await snapshot();
  await sleep(1000 * SECONDS);
  const last = await snapshot();
  // A subjob sleeps one second on average, so each one counted is a second of one worker.
  const subjobs = last.subjobs - first.subjobs;
  const busyPercent = (100 * subjobs) / (WORKERS * (last.at - first.at));
  report(`${WORKERS} simulated workers on one job: busy`, busyPercent, '%', { atLeast: 90 });
  report("Redis's processor time per subjob, heartbeats included", (1000 * (last.cpu - first.cpu)) / subjobs, 'ms');
  report('Connections to Redis', await infoField(admin, 'connected_clients'), '');
  report("Redis's memory", (await infoField(admin, 'used_memory')) / 2 ** 20, 'MiB');
}
