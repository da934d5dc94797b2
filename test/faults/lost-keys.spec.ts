import { expectProved, SHORT_LOCK, startFleet, type Script, type TestFleet } from '../fleet/support/fleet.js';
import { dense, ENDLESS, optimumOf } from '../fleet/support/instances.js';
import { cleanUp, waitFor } from '../support/index.js';

const ITEMS = dense(35);
const optimum = optimumOf(ITEMS);
const MOMENTS: Script['hold'][] = [{ kind: 'opening' }, { kind: 'subjob', task: 2 }, { kind: 'subjob', task: 7 }];
let fleet: TestFleet;

beforeAll(async () => {
  fleet = await startFleet({ redisOptions: ['--appendonly', 'no'] });
  await fleet.startWorker(SHORT_LOCK);
});
afterEach(() => fleet.clear());
afterAll(cleanUp);

/** A key's name without what differs from job to job. */
const shapeOf = (key: string) => key.replace(/[\da-f-]{36}(-1-[\da-f]{12})?|[\da-f]{32}/g, '_');

async function dumpKeys() {
  const keys = await fleet.client.keys('*');
  const dumps = await Promise.all(keys.map((key) => fleet.client.dumpBuffer(key)));
  return new Map(keys.map((key, place) => [shapeOf(key), { key, dump: dumps[place] }]));
}

/** A job that is held in the middle of a sweep, and all keys as they were at each of the moments. */
async function jobInSweep() {
  // The window of a larger fleet leaves subjobs waiting in the queue.
  await fleet.client.set('{ssr}:fleet:total', 3);
  fleet.script({ hold: MOMENTS[0] });
  const jobId = await fleet.submit(ITEMS, { timeLimitSeconds: 1000, idempotency: { key: 'k', bodyHash: '' } });
  const states: Awaited<ReturnType<typeof dumpKeys>>[] = [];
  for (const hold of MOMENTS) {
    fleet.script({ hold });
    await fleet.untilStep({ jobId, ...hold });
    states.push(await dumpKeys());
  }
  return { jobId, states };
}

/** Lets the job go on, and checks that it proves no more than it has done, and is filed as what it is. */
async function expectSoundEnd(jobId: string, hasLostItems: boolean) {
  fleet.script({});
  const job = await fleet.until(jobId, 'the end', ({ finishedAt }) => finishedAt);
  if (hasLostItems) {
    expect(job).toMatchObject({ status: 'failed', error: expect.stringMatching(/items are missing/) });
    await expect(fleet.store.resultSource(jobId, null)).rejects.toThrow(/items are missing/);
    await expect(fleet.store.resume(jobId, null)).rejects.toThrow(/items are missing/);
  } else {
    expectProved(job, optimum);
    const ended = fleet.steps({ jobId, kind: 'subjob', event: 'end' });
    const { stage } = ended.at(-1)!;
    const tasks = new Set(ended.filter((step) => step.stage === stage).map(({ task }) => task));
    expect(tasks.size).toBe(JSON.parse(stage!).taskCount);
  }
  for (const scope of [null, 'tester']) {
    for (const status of [undefined, job.status]) {
      expect((await fleet.store.list(scope, { status })).jobs).toMatchObject([{ id: jobId }]);
    }
  }
  expect((await fleet.store.activity(jobId, null)).stages.length).toBeGreaterThan(0);
  expect((await fleet.store.fleet()).backlog).toEqual({ queuedJobs: 0, runningJobs: 0, subjobs: 0 });
  await fleet.store.delete(jobId, null);
}

it('repairs a job, or fails it with the cause, whichever key is deleted or rolled back', async () => {
  const sample = await jobInSweep();
  await expectSoundEnd(sample.jobId, false);
  const [opening, early, late] = sample.states;
  // Format 1's queues are not in use, and the other keys left out last for a moment or are never read.
  const shapes = [...new Set([opening, early, late].flatMap((state) => [...state.keys()]))].filter(
    (shape) => !/:(plans|subjobs):|:(events|stalled-check|turn)$/.test(shape),
  );
  expect(shapes).toEqual(expect.arrayContaining(['{ssr}:job:_', '{ssr}:deadlines', '{ssr}:subjobs-2:prioritized']));

  for (const shape of shapes) {
    const versions = sample.states.map((state) => state.get(shape)?.dump);
    const rollbacks = [0, 1].filter((at) => versions[at] && !versions[at].equals(versions[at + 1] ?? Buffer.of()));
    for (const moment of [...(late.has(shape) ? [null] : []), ...rollbacks]) {
      const { jobId, states } = await jobInSweep();
      const { key, dump } = states[moment ?? 2].get(shape) ?? {};
      if (key && dump) await (moment === null ? fleet.client.del(key) : fleet.client.restore(key, 0, dump, 'REPLACE'));
      await expectSoundEnd(jobId, /:(values|notes|offsets)$/.test(shape)).catch((cause) => {
        throw new Error(`${shape} was ${moment === null ? 'deleted' : `put back to moment ${moment}`}`, { cause });
      });
    }
  }
}, 240_000);

it('keeps the time limit and the retention of a job whose timetables are lost or stale', async () => {
  fleet.script({ hold: { kind: 'subjob' } });
  await fleet.untilStep({ jobId: await fleet.submit(ENDLESS), kind: 'subjob' });
  const id = await fleet.submit(ENDLESS, { timeLimitSeconds: 1 });
  await fleet.until(id, 'its long stage', ({ progress }) => progress.subjobsTotal > 1e6);
  await fleet.client.multi().del('{ssr}:deadlines').zadd('{ssr}:expiries', 1, id).exec();
  expect((await fleet.ended(id)).status).toBe('timed-out');
});

it('counts a job in the backlog again whose index is lost, though nothing else happens to it', async () => {
  fleet.script({ hold: { kind: 'subjob' } });
  await fleet.untilStep({ jobId: await fleet.submit(ENDLESS), kind: 'subjob' });
  await fleet.client.del('{ssr}:index:all:running');
  await waitFor('the backlog', async () => (await fleet.store.fleet()).backlog.runningJobs === 1);
});

it('says that a job is out of reach while its record is restored, and forgets one that has no spare', async () => {
  const { jobId } = await jobInSweep();
  const [, read] = await Promise.allSettled([fleet.client.del(`{ssr}:job:${jobId}`), fleet.get(jobId)]);
  expect(read).toMatchObject({ reason: { name: 'UnavailableError' } });
  await waitFor('the job', () => fleet.get(jobId));
  await fleet.client.del(`{ssr}:job:${jobId}`, `{ssr}:job:${jobId}:spare`);
  await waitFor(
    'an empty backlog',
    async () => !(await fleet.client.exists('{ssr}:index:all:running', '{ssr}:index:all:queued')),
  );
  expect(await fleet.client.keys(`{ssr}:job:${jobId}*`)).toEqual([]);
});
