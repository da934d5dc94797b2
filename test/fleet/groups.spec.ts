import type { GroupedResult } from '@ssr/contract';
import { resultInParts } from '@ssr/jobs';
import { assembled } from '@ssr/results';
import { runModule } from '../cli/support.js';
import { cleanUp } from '../support/index.js';
import { expectProved, startFleet, type TestFleet } from './support/fleet.js';
import { dense } from './support/instances.js';

let fleet: TestFleet;

beforeAll(async () => {
  fleet = await startFleet();
  await Promise.all([fleet.startWorker(), fleet.startWorker()]);
});
afterEach(() => fleet.clear());
afterAll(cleanUp);

const wholeOf = async (id: string) =>
  assembled(resultInParts(await fleet.store.resultSource(id, null))!) as GroupedResult;
/** In a process of its own, where it runs at full speed. A refusal gives its message. */
async function solve(request: object) {
  const json = JSON.stringify(request, (_name, value) => (typeof value === 'bigint' ? String(value) : value));
  const { stdout } = await runModule(`import { solve } from 'subset-sum-ratio';
    console.log(JSON.stringify(await solve(${json}, { threads: 1 }).catch(({ message }) => message)));`);
  return JSON.parse(stdout);
}

const RULED = [
  { value: 9, group: 3 },
  { value: 8, together: 'party' },
  { value: 7, together: 'party' },
  { value: 2, spread: 'keeper' },
  { value: 1, spread: 'keeper' },
  6,
  5,
];

it("keeps the items' rules and the shares", async () => {
  const options = { shares: '1,1,0.5', epsilon: 0 };
  const id = await fleet.submit(RULED, {}, options);
  const job = await fleet.ended(id);
  expect(job).toMatchObject({ status: 'completed', groups: 3, shares: ['1', '1', '0.5'], effort: 'proof' });
  const { objective, guarantee } = await solve({ items: RULED, ...options });
  expect(job.result).toMatchObject({ objective, guarantee });
  const groupOf = (item: number) =>
    job.result!.groups!.findIndex(({ items }) => items!.some(({ index }) => index === item));
  expect([groupOf(0), groupOf(1) === groupOf(2), groupOf(3) === groupOf(4)]).toEqual([2, true, false]);
  expect(await wholeOf(id)).toEqual(job.result);
});

it('fails a job whose rules are lost, and never solves it without them', async () => {
  fleet.script({ hold: { kind: 'opening' } });
  const id = await fleet.submit(RULED, {}, { groups: 3 });
  await fleet.client.del(`{ssr}:job:${id}:rules`);
  fleet.script({});
  expect(await fleet.ended(id)).toMatchObject({ status: 'failed', error: expect.stringMatching(/items are missing/) });
});

it('slices a grouped proof, shares it, and resumes it without repeating a subjob', async () => {
  const [items, options] = [dense(17), { groups: 3, problem: 'ratio', epsilon: 0 }];
  fleet.script({ hold: { kind: 'subjob', task: 5 } });
  const jobId = await fleet.submit(items, {}, options);
  const { stage } = await fleet.untilStep({ jobId, kind: 'subjob', task: 5 });
  await fleet.until(jobId, 'all but one', ({ progress }) => progress.subjobsDone === progress.subjobsTotal - 1);
  expect(await fleet.store.cancel(jobId, null)).toMatchObject({ result: { guarantee: 'none' } });
  await fleet.untilStep({ jobId, event: 'stopped' });
  const started = () => fleet.steps({ jobId, stage, event: 'start' });
  expect(new Set(started().map(({ pid }) => pid)).size).toBe(2);

  const before = started().length;
  fleet.script({});
  await fleet.store.resume(jobId, null);
  const { objective } = await solve({ items, ...options });
  expectProved(await fleet.ended(jobId), { objective, guarantee: 'optimal' });
  expect(started().slice(before)).toMatchObject([{ task: 5 }]);
});

it('gives the answer of `solve` when the effort is quick', async () => {
  const [items, options] = [dense(70), { groups: 3, effort: 'quick', epsilon: 0 }];
  const id = await fleet.submit(items, {}, options);
  const [job, local] = await Promise.all([fleet.store.waitUntilEnded(id, null, 170), solve({ items, ...options })]);
  expect(job).toMatchObject({ status: 'completed', effort: 'quick', result: { guarantee: 'none' } });
  expect(local).toMatchObject(job.result!);
}, 180_000);

it('polls a long grouped answer without its lists', async () => {
  const id = await fleet.submit(dense(1200), {}, { groups: 4, epsilon: 1e-3 });
  const { result } = await fleet.ended(id);
  const { groups } = await wholeOf(id);
  expect(groups.flatMap(({ items }) => items)).toHaveLength(1200);
  expect(result!.groups).toEqual(groups.map((group) => ({ ...group, items: undefined })));
  expect(await fleet.client.hstrlen(`{ssr}:job:${id}`, 'brief')).toBeLessThan(600);
});

it('fails at once, and says so, when the search shows that nothing fits', async () => {
  const items = ['a', 'a', 'b', 'b', 'c', 'c'].map((together, place) => ({ value: place + 1, together }));
  const jobId = await fleet.submit(items, {}, { sizes: '3,3' });
  const error = await solve({ items, sizes: [3, 3] });
  expect(await fleet.ended(jobId)).toMatchObject({ status: 'failed', result: null, error });
  // Only the step that threw has no end.
  expect(fleet.steps({ jobId, event: 'start' }).length - fleet.steps({ jobId, event: 'end' }).length).toBe(1);
});

it.each(['opening', 'subjob'] as const)(
  'ends at its time limit a grouped job whose %s finds no answer',
  async (kind) => {
    fleet.script({ hold: { kind }, findsNothing: true });
    const id = await fleet.submit(dense(52), { timeLimitSeconds: 0.5 }, { groups: 3 });
    expect(await fleet.ended(id)).toMatchObject({ status: 'timed-out', result: null });
  },
);
