import type { JobEvent } from '@ssr/contract';
import { JobConflictError, resultInParts } from '@ssr/jobs';
import { assembled } from '@ssr/results';
import { cleanUp, waitFor } from '../support/index.js';
import { expectProved, startFleet, type TestFleet } from './support/fleet.js';
import { dense, ENDLESS, MEDIUM, optimumOf, TRIVIAL } from './support/instances.js';

const optimum = optimumOf(MEDIUM);
let fleet: TestFleet;

beforeAll(async () => {
  fleet = await startFleet();
  await Promise.all([fleet.startWorker(), fleet.startWorker()]);
});
afterEach(async () => {
  await fleet.clear();
  expect(fleet.errors).toEqual([]);
});
afterAll(cleanUp);

/** Starts a job whose subjobs hold both workers until they are stopped. */
async function fillFleet(extra = {}) {
  fleet.script({ hold: { kind: 'subjob' } });
  const id = await fleet.submit(ENDLESS, extra);
  await waitFor('both workers', () => fleet.steps({ jobId: id, kind: 'subjob', event: 'start' }).length === 2);
  return id;
}

const untilStopped = (jobId: string) =>
  waitFor('both threads to stop', () => fleet.steps({ jobId, kind: 'subjob', event: 'stopped' }).length === 2);

it('answers in the terms of the input', async () => {
  const items = [{ label: 'é"', value: '2.0' }, 0, '2.5', { label: 'C', value: 4.6 }];
  const id = await fleet.submit(items);
  const job = await fleet.ended(id);
  expect(job.result).toMatchObject({ guarantee: 'optimal', difference: '0.1' });
  expect(job.result?.heavy.items).toEqual([{ index: 3, value: '4.6', label: 'C' }]);
  expect(job.result?.light.items).toEqual([
    { index: 0, value: '2', label: 'é"' },
    { index: 2, value: '2.5' },
  ]);
  expect(assembled(resultInParts(await fleet.store.resultSource(id, null))!)).toEqual(job.result);
  await expect(fleet.store.cancel(id, null)).rejects.toThrow(JobConflictError);
  await expect(fleet.store.resume(id, null)).rejects.toThrow(JobConflictError);
});

it.each([1000, 1001])('lists up to 1,000 chosen items in a job, and all in the whole result: %d', async (count) => {
  const id = await fleet.submit(dense(count), {}, { problem: 'partition', epsilon: 1e-3 });
  const { result } = await fleet.ended(id);
  const { heavy, light } = assembled(resultInParts(await fleet.store.resultSource(id, null))!);
  expect(heavy.items.length + light.items.length).toBe(count);
  expect(result?.heavy).toEqual(count > 1000 ? { ...heavy, items: undefined } : heavy);
});

it('streams progress, better answers and the end, and records who did what', async () => {
  fleet.script({ hold: { kind: 'opening' } });
  const id = await fleet.submit(MEDIUM);
  const events: JobEvent[] = [];
  for await (const event of fleet.store.watch(id, null, new AbortController().signal)) {
    if (events.push(event) === 1) fleet.script({ subjobMs: 20 });
  }
  expect(new Set(events.map(({ type }) => type))).toEqual(new Set(['progress', 'answer', 'end']));
  const fractions = events.map(({ job }) => job.progress.fraction);
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
  const { job } = events.at(-1)!;
  expectProved(job, optimum);

  const { stages, improvements } = await fleet.store.activity(id, null);
  const cells = stages.flatMap((stage) => stage.cells);
  expect(cells.reduce((total, { done }) => total + done, 0)).toBe(job.progress.subjobsTotal);
  const { workers } = await fleet.store.fleet();
  expect(new Set(cells.map(({ worker }) => worker))).toEqual(new Set(workers.map((worker) => worker.id)));
  const { difference, light } = job.result!;
  expect(improvements.at(-1)?.log10Excess).toBeCloseTo(Math.log10(Number(difference) / Number(light.sum)), 3);
});

it.each(['opening', 'subjob'] as const)('names the worker of a cell while its first %s still runs', async (kind) => {
  fleet.script({ hold: { kind } });
  const id = await fleet.submit(ENDLESS);
  await fleet.untilStep({ jobId: id, kind, event: 'start' });
  const [first, ...others] = (await fleet.store.activity(id, null)).stages.at(-1)!.cells;
  expect(first.done).toBe(0);
  expect((await fleet.store.fleet()).workers.map((worker) => worker.id)).toContain(first.worker);
  expect(others.filter(({ worker }) => worker !== null)).toEqual([]);
});

it('stops the other subjobs when one finds an answer within ε', async () => {
  fleet.script({ hold: { kind: 'subjob', task: 0 } });
  const id = await fleet.submit(dense(20), {}, { algorithm: 'paper-exact', epsilon: 1e-6 });
  const job = await fleet.ended(id);
  expect(job).toMatchObject({ status: 'completed', result: { guarantee: 'within-epsilon' } });
  await fleet.untilStep({ jobId: id, kind: 'subjob', task: 0, event: 'stopped' });
});

it('stops every thread on a cancel, and keeps the best answer', async () => {
  const id = await fillFleet();
  const { workers } = await waitFor('both reports', async () => {
    const state = await fleet.store.fleet();
    return state.workers.every(({ current }) => current[0]?.jobId === id) && state;
  });
  expect(workers).toHaveLength(2);
  expect(await fleet.store.cancel(id, null)).toMatchObject({ status: 'cancelled', result: { guarantee: 'none' } });
  await untilStopped(id);
});

it('stops every thread on a delete, and leaves no trace', async () => {
  const id = await fillFleet();
  await fleet.store.delete(id, null);
  await untilStopped(id);
  await waitFor('the last trace to go', async () => (await fleet.tracesOf(id)).length === 0);
});

it('stops every thread at the time limit, which starts again on a resume', async () => {
  fleet.script({ hold: { kind: 'subjob' } });
  const id = await fleet.submit(ENDLESS, { timeLimitSeconds: 1 });
  const job = await fleet.ended(id);
  expect(job).toMatchObject({ status: 'timed-out', result: { guarantee: 'none' } });
  expect(Date.parse(job.finishedAt!) - Date.parse(job.startedAt!)).toBeGreaterThanOrEqual(999);
  const count = (event: 'start' | 'stopped') => fleet.steps({ jobId: id, kind: 'subjob', event }).length;
  await waitFor('the threads to stop', () => count('start') === count('stopped'));

  await fleet.store.resume(id, null, 0.3);
  const again = await fleet.ended(id);
  expect(again).toMatchObject({ status: 'timed-out', timeLimitSeconds: 0.3, startedAt: job.startedAt });
  expect(Date.parse(again.finishedAt!) - Date.parse(job.finishedAt!)).toBeGreaterThanOrEqual(299);
});

it('has an answer however short the time limit, and when cancelled during its opening', async () => {
  const hurried = await fleet.ended(await fleet.submit(ENDLESS, { timeLimitSeconds: 1e-9 }));
  expect(hurried).toMatchObject({ status: 'timed-out', result: { guarantee: 'none' } });

  fleet.script({ hold: { kind: 'opening' } });
  const id = await fleet.submit(ENDLESS);
  await fleet.untilStep({ jobId: id, kind: 'opening' });
  await fleet.store.cancel(id, null);
  expect((await fleet.until(id, 'an answer', (job) => job.result)).status).toBe('cancelled');
});

it('resumes without repeating a finished subjob', async () => {
  fleet.script({ hold: { kind: 'subjob', task: 5 } });
  const id = await fleet.submit(MEDIUM);
  const held = await fleet.untilStep({ jobId: id, kind: 'subjob', task: 5 });
  await fleet.until(id, 'all but one', ({ progress }) => progress.subjobsDone === progress.subjobsTotal - 1);
  expect((await fleet.store.cancel(id, null)).result?.guarantee).toBe('none');
  await fleet.untilStep({ jobId: id, event: 'stopped' });

  fleet.script({});
  const ofStage = () => fleet.steps({ jobId: id, event: 'start', stage: held.stage }).map(({ task }) => task);
  const before = ofStage().length;
  await fleet.store.resume(id, null);
  expectProved(await fleet.ended(id), optimum);
  expect(ofStage().slice(before)).toEqual([5]);
});

it('answers a trivial job while a huge one holds every thread', async () => {
  await fillFleet();
  expect((await fleet.ended(await fleet.submit(TRIVIAL))).status).toBe('completed');
});

it('advances two huge jobs by turns', async () => {
  fleet.script({ subjobMs: 50 });
  const ids = [await fleet.submit(ENDLESS), await fleet.submit(ENDLESS)];
  for (const id of [...ids, ...ids]) expect((await fleet.advanced(id, 5)).status).toBe('running');
});

it('runs the subjobs of a higher priority first', async () => {
  const low = await fillFleet({ priority: -100 });
  const high = await fleet.submit(ENDLESS, { priority: 100 });
  const subjobs = fleet.store.queues[1];
  const order = await waitFor('both windows', async () => {
    const ids = (await subjobs.getPrioritized()).map(({ data }) => data.jobId);
    return ids.length === 6 && ids;
  });
  expect(order).toEqual([high, high, high, high, low, low]);
});

it('keeps a window of a huge job in Redis, however many subjobs have finished', async () => {
  const id = await fleet.submit(ENDLESS);
  const { progress } = await fleet.advanced(id, 200);
  expect(progress.subjobsTotal).toBeGreaterThan(1e6);
  expect(progress.etaSeconds).toBeGreaterThan(0);
  fleet.script({ hold: { kind: 'subjob' } });
  const keys = await fleet.client.keys(`*${id}*`);
  const sizes = await Promise.all(keys.map((key) => fleet.client.memory('USAGE', key, 'SAMPLES', 0)));
  expect(keys.length).toBeLessThan(25);
  expect(sizes.reduce((total, size) => total! + (size ?? 0), 0)).toBeLessThan(20_000);
  for (const queue of ['plans-2', 'subjobs-2'])
    expect(await fleet.client.xlen(`{ssr}:${queue}:events`)).toBeLessThan(300);
});
