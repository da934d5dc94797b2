import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { deploy } from '../fleet/support/deployment.js';
import { millisecondsOf, quantile, report } from './figures.js';
import { apiAt, randomItems } from '../api/support.js';

const COUNT = 1_000_000;
const POLL_PAUSE_MS = 10;

/** How long the API makes others wait while it takes in, and gives out, a million items. */
export async function million() {
  const api = apiAt((await deploy(1)).url);
  const small = await api.solve({ items: [20, 25, 46] });
  const items = randomItems(COUNT, 64);
  const json = Buffer.from(`{"items":[${items.join()}]}`);
  const csv = Buffer.from(['name,amount', ...items.map((value, index) => `item ${index},${value}`)].join('\n'));

  async function whilePolling(what: string, work: () => Promise<unknown>) {
    const polls: number[] = [];
    let isDone = false;
    const timing = millisecondsOf(work).finally(() => (isDone = true));
    while (!isDone) {
      polls.push(await millisecondsOf(() => api.get(`/v1/jobs/${small.id}`)));
      await sleep(POLL_PAUSE_MS);
    }
    report(what, (await timing) / 1000, 's');
    report('  Polls of another job meanwhile, median', quantile(polls, 0.5), 'ms');
    report('  The slowest of them', Math.max(...polls), 'ms', { atMost: 1000 });
  }

  let job;
  const solve = async (body: Buffer, query: string) => {
    job = await api.solve(body, query);
    assert.deepEqual([job.status, job.input.count], ['completed', COUNT]);
  };
  await whilePolling('A million 64-bit items as JSON, submit to end', () => solve(json, ''));
  await whilePolling('As a labelled CSV file, partitioned', () => solve(csv, '&problem=partition'));
  await whilePolling('That result, as CSV', async () => {
    const { text } = await api.get(`/v1/jobs/${job.id}/result?format=csv`);
    assert.ok(text.length > csv.length);
  });
}
