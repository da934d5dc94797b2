import { cleanUp, waitFor } from '../support/index.js';
import { expectProved, startFleet, type TestFleet } from './support/fleet.js';
import { ENDLESS, MEDIUM, optimumOf, TRIVIAL } from './support/instances.js';

let fleet: TestFleet;

beforeAll(async () => {
  fleet = await startFleet();
  await fleet.startWorker();
});
afterEach(() => fleet.clear());
afterAll(cleanUp);

async function submitRunning(owner: string, priority: number) {
  const id = await fleet.submit(ENDLESS, { owner, priority });
  await fleet.until(id, 'its long stage', ({ progress }) => progress.subjobsTotal > 1e6);
  return id;
}

/** The jobs of the next so many subjobs. */
async function nextSubjobs(count: number) {
  const started = () => fleet.steps({ event: 'start', kind: 'subjob' }).map(({ jobId }) => jobId);
  const before = started().length;
  await waitFor(`${count} subjobs`, () => started().length >= before + count);
  return started().slice(before, before + count);
}

it("finishes a key's job beside another key's endless one of the highest priority", async () => {
  fleet.script({ subjobMs: 10 });
  await submitRunning('greedy', 100);
  expectProved(await fleet.ended(await fleet.submit(MEDIUM, { owner: 'modest', priority: -100 })), optimumOf(MEDIUM));
});

it("shares a thread evenly between keys, however many jobs they have, and a key's share by priority", async () => {
  fleet.script({ subjobMs: 20 });
  const many = await Promise.all(Array.from({ length: 10 }, () => submitRunning('ann', 100)));
  const [high, low, only] = await Promise.all([
    submitRunning('bob', 1),
    submitRunning('bob', 0),
    submitRunning('cay', -100),
  ]);
  await nextSubjobs(10);
  const jobIds = await nextSubjobs(120);
  const countOf = (ids: string[]) => jobIds.filter((id) => ids.includes(id)).length;
  for (const ids of [many, [high], [only]]) expect(Math.abs(countOf(ids) - 40)).toBeLessThan(15);
  expect(countOf([low])).toBeLessThan(4);
});

it("opens a key's job ahead of another key's flood", async () => {
  fleet.script({ hold: { kind: 'opening' } });
  const flood = await Promise.all(Array.from({ length: 40 }, () => fleet.submit(TRIVIAL, { priority: 100 })));
  const id = await fleet.submit(TRIVIAL, { owner: 'modest' });
  fleet.script({});
  await Promise.all([id, ...flood].map(fleet.ended));
  const opened = fleet.steps({ event: 'start', kind: 'opening' }).map(({ jobId }) => jobId);
  expect(opened.slice(-41).indexOf(id)).toBeLessThan(8);
});

it('counts the wait for a thread as running time', async () => {
  fleet.script({ hold: { kind: 'subjob' } });
  await fleet.untilStep({ jobId: await submitRunning('ann', 0), kind: 'subjob' });
  const job = await fleet.ended(await fleet.submit(ENDLESS, { timeLimitSeconds: 0.3 }));
  expect(fleet.steps({ jobId: job.id, kind: 'subjob' })).toEqual([]);
  expect(job.status).toBe('timed-out');
  expect(job.runningSeconds).toBeGreaterThanOrEqual(0.3);
});
