import { expectProved, startFleet, type TestFleet } from '../fleet/support/fleet.js';
import { MEDIUM, optimumOf, TRIVIAL } from '../fleet/support/instances.js';
import { cleanUp, waitFor, type TestProcess } from '../support/index.js';

const optimum = optimumOf(MEDIUM);
let fleet: TestFleet;
let worker: TestProcess;

beforeAll(async () => {
  fleet = await startFleet();
  worker = await fleet.startWorker();
});
afterAll(cleanUp);

/** Call it while the script holds every subjob. */
async function waitingSubjob(jobId: string) {
  await fleet.untilStep({ jobId, kind: 'subjob' });
  return waitFor('a waiting subjob', async () => (await fleet.store.queues[1].getPrioritized())[0]);
}

async function expectWorkerLives() {
  fleet.script({});
  const jobId = await fleet.submit(TRIVIAL);
  expect((await fleet.ended(jobId)).status).toBe('completed');
  expect(fleet.steps({ jobId })[0].pid).toBe(worker.pid);
  await waitFor('empty queues', async () => (await fleet.client.keys('{ssr}:*:job-*')).length === 0);
}

it.each([
  ['throw', /^Subjob 2 failed 3 times: The scripted fault$/],
  ['exit', /^Subjob 2 failed 3 times: .*exited with code: 7/],
  ['memory', /^Subjob 2 failed 3 times: .*memory/],
] as const)('fails a job with the cause and its best answer when a subjob always ends in: %s', async (how, cause) => {
  fleet.script({ fault: { kind: 'subjob', task: 2, how } });
  const jobId = await fleet.submit(MEDIUM);
  const job = await fleet.ended(jobId);
  expect(job).toMatchObject({ status: 'failed', error: expect.stringMatching(cause), result: { guarantee: 'none' } });
  expect(fleet.steps({ jobId, kind: 'subjob', task: 2 })).toHaveLength(3);
  await expectWorkerLives();
});

it('fails a job whose planning always fails, and resumes it once the fault is gone', async () => {
  fleet.script({ fault: { kind: 'plan', how: 'throw' } });
  const id = await fleet.submit(MEDIUM);
  expect(await fleet.ended(id)).toMatchObject({
    status: 'failed',
    error: 'Planning failed 3 times: The scripted fault',
  });
  await expectWorkerLives();
  await fleet.store.resume(id, null);
  expectProved(await fleet.ended(id), optimum);
});

it('tries again a subjob that fails once', async () => {
  fleet.script({ fault: { kind: 'subjob', task: 2, how: 'throw', times: 1 } });
  const id = await fleet.submit(MEDIUM);
  expectProved(await fleet.ended(id), optimum);
  await worker.waitForOutput(new RegExp(`"jobId":"${id}","subjob":2.*Subjob 2 failed`));
});

it('fails at once a job that is over the budget of its algorithm', async () => {
  fleet.script({ fault: { kind: 'plan', how: 'budget' } });
  const jobId = await fleet.submit(MEDIUM);
  expect(await fleet.ended(jobId)).toMatchObject({ status: 'failed', error: 'Over the scripted budget.' });
  expect(fleet.steps({ jobId, kind: 'plan' })).toHaveLength(1);
  await expectWorkerLives();
});

it('fails a job whose subjob has killed twenty workers', async () => {
  fleet.script({ hold: { kind: 'subjob' } });
  const id = await fleet.submit(MEDIUM);
  const waiting = await waitingSubjob(id);
  // BullMQ's own count of stalls, in place of twenty deaths.
  await fleet.client.hset(`{ssr}:subjobs-2:${waiting.id}`, 'stc', 20);
  fleet.script({});
  expect(await fleet.ended(id)).toMatchObject({
    status: 'failed',
    error: `Subjob ${waiting.data.task} lost its worker 20 times.`,
  });
});

it('queues again the subjobs that vanish from BullMQ', async () => {
  fleet.script({ hold: { kind: 'subjob' } });
  const jobId = await fleet.submit(MEDIUM);
  const waiting = await waitingSubjob(jobId);
  await waiting.remove();
  fleet.script({});
  expectProved(await fleet.ended(jobId), optimum);
});
