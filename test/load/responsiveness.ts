import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Job } from '@ssr/contract';
import { dense } from '../fleet/support/dense.js';
import { deploy } from '../fleet/support/deployment.js';
import { waitFor } from '../support/index.js';
import { hasWorkForAWhile, millisecondsOf, quantile, report, sample } from './figures.js';

type Deployment = Awaited<ReturnType<typeof deploy>>;

async function solveTrivial({ solve }: Deployment) {
  assert.equal((await solve({ items: [20, 25, 46] })).result?.ratio, '1.0222222');
}

export async function latency() {
  const deployment = await deploy(1);
  await sample(20, () => solveTrivial(deployment));
  const times = await sample(300, () => solveTrivial(deployment));
  report('Trivial job, submit to result, median of 300', quantile(times, 0.5), 'ms', { atMost: 25 });
  report('The same, 99th percentile', quantile(times, 0.99), 'ms');
}

function isProvedFrom(items: bigint[], { status, result }: Job) {
  const addsUp = (side: 'heavy' | 'light') =>
    String(result![side].items!.reduce((sum, { index }) => sum + items[index], 0n)) === result![side].sum;
  return status === 'completed' && result?.guarantee === 'optimal' && addsUp('heavy') && addsUp('light');
}

export async function smallJobs() {
  const [clients, jobsEach] = [50, 20];
  const { solve } = await deploy(2);
  const proved = new Set<string>();
  const runClient = async (_: unknown, client: number) => {
    for (let turn = 0; turn < jobsEach; turn++) {
      const items = dense(12, client * jobsEach + turn);
      const job = await solve({ items, epsilon: 0 });
      if (isProvedFrom(items, job)) proved.add(job.id);
    }
  };
  const time = await millisecondsOf(() => Promise.all(Array.from({ length: clients }, runClient)));
  report('Of 1,000 jobs from 50 clients, lost or unproved', clients * jobsEach - proved.size, 'jobs', { atMost: 0 });
  report('Throughput', (1000 * proved.size) / time, 'jobs/s');
}

export async function busy() {
  const deployment = await deploy(2);
  const { client } = deployment;
  const { id } = await client.submit({ items: dense(58), epsilon: 0, timeLimitSeconds: 120 });
  const running = async () => (await client.workers()).workers.flatMap(({ current }) => current).length;
  await waitFor('a long stage', async () => hasWorkForAWhile(await client.get(id)), 60_000);

  const poll = async () => {
    const times: number[] = [];
    while (times.length < 200) {
      times.push(await millisecondsOf(() => client.get(id)));
      await sleep(50 + 50 * Math.random());
    }
    return times;
  };
  const polls = (await Promise.all(Array.from({ length: 10 }, poll))).flat();
  report('Polling by 10 clients, every core busy, 99th percentile', quantile(polls, 0.99), 'ms', { atMost: 50 });

  const trivial = await sample(20, () => solveTrivial(deployment));
  report('Trivial job beside a huge one, slowest of 20', Math.max(...trivial), 'ms', { atMost: 1000 });

  await waitFor('both threads', async () => (await running()) === 2);
  const stop = await millisecondsOf(async () => {
    assert.equal((await client.cancel(id)).status, 'cancelled');
    await waitFor('idle threads', async () => (await running()) === 0);
  });
  report('Cancel to every worker reporting idle', stop, 'ms', { atMost: 1000 });
}
