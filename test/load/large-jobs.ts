import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { hasEnded, type Job } from '@ssr/contract';
import { dense } from '../fleet/support/dense.js';
import { deploy } from '../fleet/support/deployment.js';
import { spawnSsr } from '../support/index.js';
import { infoField, millisecondsOf, quantile, report, sample } from './figures.js';

const RUNS = 3;

export async function scaling() {
  const items = dense(48);
  const differences = new Set<string | undefined>();
  const median = async (work: () => Promise<Job['result']>) => {
    const times = await sample(RUNS, async () => {
      const result = await work();
      assert.equal(result?.guarantee, 'optimal');
      differences.add(result.difference);
    });
    return quantile(times, 0.5) / 1000;
  };
  const local = await median(async () => {
    const args = ['solve', '-', '--epsilon', '0', '--threads', '1', '--json'];
    return JSON.parse((await spawnSsr(args, { input: items.join('\n') }).exited).stdout);
  });
  const { client, addWorker } = await deploy(1);
  const viaQueue = async () => (await client.wait((await client.submit({ items, epsilon: 0 })).id)).result;
  const one = await median(viaQueue);
  await addWorker();
  const busySeconds = async () => (await client.workers()).workers.reduce((sum, worker) => sum + worker.busySeconds, 0);
  const [busyBefore, start] = [await busySeconds(), performance.now()];
  const two = await median(viaQueue);
  const busyShare = ((await busySeconds()) - busyBefore) / ((2 * (performance.now() - start)) / 1000);
  assert.equal(differences.size, 1);
  report(`48 items of 100 bits at ε = 0, median of ${RUNS}: ssr solve`, local, 's');
  report('One one-thread worker, through the API', one, 's');
  report('Two of them', two, 's');
  report('Time that those two spent in subjobs', 100 * busyShare, '%');
  report('Cost of the queue', 100 * (one / local - 1), '%', { atMost: 10 });
  report('Two workers against one', one / two, '×', { atLeast: 1.8 });
}

export async function endless() {
  const timeLimitSeconds = 30;
  const { client, solve, admin } = await deploy(2);
  const request = { items: dense(58), epsilon: 0, timeLimitSeconds };
  // A first run loads the scripts, which are no part of a job's size.
  await client.delete((await solve({ ...request, timeLimitSeconds: 2 })).id);
  const idleBytes = await infoField(admin, 'used_memory');
  let job = await client.submit(request);
  let peakBytes = idleBytes;
  const etas: number[] = [];
  while (!hasEnded(job)) {
    await sleep(1000);
    job = await client.get(job.id);
    peakBytes = Math.max(peakBytes, await infoField(admin, 'used_memory'));
    if (job.progress.etaSeconds) etas.push(job.progress.etaSeconds);
  }
  assert.equal(job.status, 'timed-out');
  const { improvements } = await client.activity(job.id);
  const overrun = Date.parse(job.finishedAt!) - Date.parse(job.startedAt!) - 1000 * timeLimitSeconds;
  const lateEtas = etas.slice(etas.length / 2);
  report('58 items of 100 bits for 30 s: first answer', 1000 * improvements[0].seconds, 'ms');
  report('Subjobs done', job.progress.subjobsDone, `of ${job.progress.subjobsTotal}`);
  report('Last ETA', etas.at(-1)!, 's');
  report('Highest ETA over lowest, in the second half', Math.max(...lateEtas) / Math.min(...lateEtas), '×');
  report("Growth of Redis's memory", (peakBytes - idleBytes) / 1024, 'KiB');
  report('Time past the limit', overrun, 'ms', { atMost: 1000 });

  const { id } = await client.submit({ items: dense(50), epsilon: 0 });
  let promised = 0;
  for await (const { job: seen } of client.watch(id)) {
    promised = 1000 * (seen.progress.etaSeconds ?? 0);
    if (seen.progress.fraction >= 0.25) break;
  }
  report(
    '50 items: ETA at a quarter over the time it then took',
    promised / (await millisecondsOf(() => client.wait(id))),
    '×',
  );
}
