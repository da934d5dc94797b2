import { expectProved, SHORT_LOCK, startFleet } from '../fleet/support/fleet.js';
import { MEDIUM, optimumOf } from '../fleet/support/instances.js';
import { killTenTimes } from '../fleet/support/ten-kills.js';
import { cleanUp, waitFor } from '../support/index.js';

const optimum = optimumOf(MEDIUM);

afterEach(cleanUp);

it('runs the subjob of a killed worker elsewhere with the default lock, and drops that worker from the fleet', async () => {
  const fleet = await startFleet();
  const workers = await Promise.all([fleet.startWorker(), fleet.startWorker()]);
  fleet.script({ hold: { kind: 'subjob', task: 3 } });
  const id = await fleet.submit(MEDIUM);
  const held = await fleet.untilStep({ kind: 'subjob', task: 3 });
  await workers.find(({ pid }) => pid === held.pid)!.stop('SIGKILL');
  fleet.script({});
  expectProved(await fleet.ended(id), optimum);
  expect(fleet.steps({ event: 'end', stage: held.stage, task: 3 })).toHaveLength(1);
  await waitFor('one worker', async () => (await fleet.store.fleet()).workers.length === 1);
});

it('proves the optimum through ten kills: in the opening, in planning, in subjobs and in merging', async () => {
  expectProved(await killTenTimes(MEDIUM), optimum);
}, 120_000);

it.each(['subjob', 'plan'] as const)('counts nothing twice when a worker frozen in a %s wakes up', async (kind) => {
  const fleet = await startFleet();
  const frozen = await fleet.startWorker(SHORT_LOCK);
  fleet.script({ hold: { kind } });
  const id = await fleet.submit(MEDIUM);
  await fleet.untilStep({ kind });
  frozen.signal('SIGSTOP');

  // One subjob is kept back, so that the job is still running when the late report comes.
  fleet.script({ hold: { kind: 'subjob', task: 9 } });
  await fleet.startWorker({ ...SHORT_LOCK, SSR_THREADS: '2' });
  await fleet.untilStep({ kind: 'subjob', task: 9 });
  const { progress } = await fleet.until(
    id,
    'all but one',
    (job) => job.progress.subjobsDone === job.progress.subjobsTotal - 1,
  );
  frozen.signal('SIGCONT');
  await frozen.waitForOutput(/Missing (key|lock) for job.*move/);
  expect(await fleet.get(id)).toMatchObject({
    status: 'running',
    progress: { subjobsDone: progress.subjobsDone, subjobsTotal: progress.subjobsTotal },
    result: { guarantee: 'none' },
  });
  fleet.script({});
  expectProved(await fleet.ended(id), optimum);
});

it('keeps its lock through a subjob that outlasts it', async () => {
  const fleet = await startFleet();
  await fleet.startWorker({ SSR_LOCK_MS: '2000', SSR_THREADS: '2' });
  fleet.script({ hold: { kind: 'subjob', task: 0 } });
  const id = await fleet.submit(MEDIUM, { timeLimitSeconds: 4 });
  expect((await fleet.ended(id)).status).toBe('timed-out');
  expect(fleet.steps({ event: 'start', kind: 'subjob', task: 0 })).toHaveLength(1);
});

it('ends a job at its time limit though every worker is dead', async () => {
  const fleet = await startFleet();
  const worker = await fleet.startWorker();
  fleet.script({ hold: { kind: 'subjob' } });
  const id = await fleet.submit(MEDIUM, { timeLimitSeconds: 1.5 });
  await fleet.until(id, 'an answer', (job) => job.result);
  await worker.stop('SIGKILL');
  expect(await fleet.ended(id)).toMatchObject({ status: 'timed-out', result: { guarantee: 'none' } });
});
