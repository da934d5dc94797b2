import { JobQueues, WorkStore, type JobRun, type WorkerReport } from '@ssr/jobs';
import { connectRedis } from '@ssr/redis';
import { Instance, NO_FINDINGS, openingStage, type Findings } from '@ssr/solver';
import { cleanUp, onCleanUp, waitFor } from '../support/index.js';
import { startFleet } from './support/fleet.js';
import { submission } from './support/instances.js';

afterEach(cleanUp);

// The ratios of these neighbours differ by far less than a double can tell.
const VALUES = [0n, 3n, 5n, 6n].map((step) => (1n << 1024n) + step);
const instance = new Instance(VALUES, submission(VALUES).goal);
const [POOR, FAIR, BEST] = [0, 1, 2].map((at): Findings => ({ ...NO_FINDINGS, best: instance.answer([at + 1], [at]) }));
const stageOf = (taskCount: number) => ({ ...openingStage(4), kind: 'test', taskCount });

/** A job in a stage of `taskCount` tasks, with holds on it that hear no signal, like those of a frozen worker. */
async function jobInStage(taskCount: number) {
  const fleet = await startFleet();
  const [redis, subscriber] = await Promise.all([connectRedis(fleet.redis.address), connectRedis(fleet.redis.address)]);
  const space = { redis, prefix: '{ssr}' };
  const work = new WorkStore({ ...space, subscriber, queues: JobQueues.open(space), onError: () => undefined });
  onCleanUp(() => [work.close(), redis.disconnect(), subscriber.disconnect()]);
  await work.heartbeat({ id: 'w', threads: 1 } as WorkerReport, 60_000);
  const id = await fleet.submit(VALUES);
  const hold = (run = 1): Promise<JobRun> => work.hold({ jobId: id, run, format: 2 }, async (held) => held);
  const run = await hold();
  const opening = (await run.attend(1))!;
  await run.finishTask(opening, 0, POOR, 'w', 1);
  await run.advance(opening, POOR, stageOf(taskCount));
  return { ...fleet, id, run, hold, state: (await run.attend(2))! };
}

it('counts a task once, and hands out its successor once', async () => {
  const { run, state, get, id } = await jobInStage(5);
  expect(state.openTasks).toEqual([0, 1]);
  expect(await run.finishTask(state, 1, POOR, 'w', 2)).toEqual({ isApplied: true, newTasks: [2] });
  expect(await run.finishTask(state, 1, POOR, 'w', 2)).toEqual({ isApplied: false, newTasks: [] });
  expect((await run.finishTask(state, 4, POOR, 'w', 2)).isApplied).toBe(false);
  expect((await get(id)).progress).toMatchObject({ subjobsDone: 2, subjobsTotal: 6 });
});

it('leaves a stage only when all its tasks have finished, and takes no late report for the next', async () => {
  const { run, state } = await jobInStage(3);
  for (const task of [0, 1, 2]) {
    expect((await run.advance(state, POOR, stageOf(3))).isApplied).toBe(false);
    await run.attend(2);
    await run.finishTask(state, task, POOR, 'w', 0);
  }
  expect((await run.advance(state, POOR, stageOf(3))).isApplied).toBe(true);
  expect((await run.advance(state, POOR, stageOf(3))).isApplied).toBe(false);
  await run.attend(2);
  expect((await run.finishTask(state, 0, POOR, 'w', 2)).isApplied).toBe(false);
  expect((await run.attend(2))?.openTasks).toEqual([0, 1]);
});

it('keeps exactly the best of findings that arrive together', async () => {
  const { hold, state, get, id } = await jobInStage(2);
  await Promise.all([FAIR, BEST, POOR, FAIR].map(async (findings) => (await hold()).note(state, findings)));
  expect((await get(id)).result).toMatchObject({ difference: '1', guarantee: 'none' });
});

it('stores again the findings that Redis lost, before it counts their task', async () => {
  const { run, state, client, get, id } = await jobInStage(2);
  const key = `{ssr}:job:${id}`;
  const before = await client.hgetall(key);
  await run.note(state, BEST);
  await client.hset(key, before);
  await run.finishTask(state, 0, BEST, 'w', 2);
  expect((await get(id)).result?.difference).toBe('1');
});

it('takes nothing from a run that was cancelled, before or after the resume', async () => {
  const { run, hold, state, store, get, id } = await jobInStage(2);
  const cancelled = await store.cancel(id, null);
  await run.finishTask(state, 0, BEST, 'w', 2);
  expect(await get(id)).toEqual(cancelled);
  await store.resume(id, null);
  await run.finishTask(state, 0, BEST, 'w', 2);
  expect((await (await hold(2)).attend(2))?.openTasks).toEqual([0, 1]);
});

it('counts as running time neither a pause nor the wait after a resume', async () => {
  const { hold, store, get, until, id } = await jobInStage(2);
  const { startedAt, finishedAt, runningSeconds } = await store.cancel(id, null);
  expect(runningSeconds).toBeCloseTo((Date.parse(finishedAt!) - Date.parse(startedAt!)) / 1000, 1);
  await waitFor('a pause', () => Date.now() > Date.parse(finishedAt!) + 200);
  expect((await store.resume(id, null)).runningSeconds).toBe(runningSeconds);

  const restart = Date.now();
  await (await hold(2)).attend(2);
  await until(id, 'the clock to go on', (job) => job.runningSeconds > runningSeconds);
  const added = (await get(id)).runningSeconds - runningSeconds;
  expect(Math.round(1000 * added)).toBeLessThanOrEqual(Date.now() - restart);
});

it('names the worker of a cell for an open task only, and not that of a stage 50 before', async () => {
  const { run, state, store, id } = await jobInStage(3);
  const workers = async () => (await store.activity(id, null)).stages.at(-1)!.cells.map(({ worker }) => worker);
  await run.take({ stageId: state.stageId, task: 1 }, 'early');
  await run.take({ stageId: state.stageId, task: 2 }, 'not open');
  await run.take({ stageId: 'another', task: 0 }, 'late');
  expect(await workers()).toEqual([null, 'early', null]);

  for (let count = 0; count < 50; count++) {
    const current = (await run.attend(3))!;
    for (const task of current.openTasks) await run.finishTask(current, task, POOR, 'w', 3);
    await run.advance(current, POOR, stageOf(3));
  }
  await run.attend(3, 'planner');
  expect(await workers()).toEqual([null, null, null]);
});

it.each([1e8, 1e15, 9e15])('keeps the round task number %d in digits', async (task) => {
  const { run, state, client, id } = await jobInStage(Number.MAX_SAFE_INTEGER);
  await client.hset(`{ssr}:job:${id}`, 'nextTask', task - 1, 'finishedTasks', task - 3);
  await run.attend(3);
  expect(await client.hget(`{ssr}:job:${id}`, 'nextTask')).toBe(String(task));
  await run.attend(4);
  expect((await run.finishTask(state, task, POOR, 'w', 4)).isApplied).toBe(true);
});

it('counts exactly at the far end of a stage of 2⁵³ − 2 tasks', async () => {
  const taskCount = Number.MAX_SAFE_INTEGER - 1;
  const { run, state, client, store, get, id } = await jobInStage(taskCount);
  await client.hset(`{ssr}:job:${id}`, 'nextTask', taskCount - 2, 'finishedTasks', taskCount - 4);
  expect((await run.finishTask(state, 0, POOR, 'w', 9)).newTasks).toEqual([taskCount - 2, taskCount - 1]);
  expect((await run.take({ stageId: state.stageId, task: taskCount - 1 }, 'w'))?.openTasks).toEqual([taskCount - 1]);
  expect((await run.finishTask(state, taskCount - 1, POOR, 'w', 9)).isApplied).toBe(true);
  expect((await get(id)).progress).toMatchObject({ subjobsDone: taskCount - 1, subjobsTotal: taskCount + 1 });
  const { cells } = (await store.activity(id, null)).stages[1];
  expect(cells.length).toBeLessThanOrEqual(120);
  expect(cells.reduce((total, { done }) => total + done, 0)).toBe(taskCount - 2);
});
