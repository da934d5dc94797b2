import { FORMAT_1_KINDS } from '@ssr/solver';
import { TRIVIAL } from '../api/support.js';
import { dense } from '../fleet/support/dense.js';
import { expectProved } from '../fleet/support/fleet.js';
import { cleanUp, newCallbackSecret, startReceiver, startRedis, waitFor } from '../support/index.js';
import { current, released, releasedOptimum, SWEEP } from './support.js';

/** Years of sweeping, and seconds for an engine that the release lacks. */
const FOR_NEW_ENGINES = { items: dense(150).map(String), epsilon: 0 };
let optimum: object;

beforeAll(async () => void (optimum = await releasedOptimum()));
afterEach(cleanUp);

const isReleasedKind = ({ kind }) => FORMAT_1_KINDS.includes(kind);

it("works with the workers first: old and new share the old API's jobs, which it can read, cancel and resume", async () => {
  const env = { REDIS_URL: (await startRedis()).url };
  const [old, oldWorker, worker] = await Promise.all([
    released.server(['api'], env),
    released.worker(env),
    current.worker(env),
  ]);
  const { id } = await old.submit(SWEEP);
  await old.inLongStage(id);
  expect((await old.post(`/v1/jobs/${id}/cancel`)).json.status).toBe('cancelled');
  await old.post(`/v1/jobs/${id}/resume`);
  expectProved(await old.ended(id), optimum);
  const { cells } = (await old.stages(id)).at(-1);
  expect(new Set(cells.map((cell) => cell.worker))).toEqual(new Set([oldWorker.id, worker.id]));

  // The old API alone keeps a job in its format.
  await oldWorker.stop();
  const hard = await old.submit(FOR_NEW_ENGINES);
  const hasRun = async () => (await old.job(hard.id)).runningSeconds > 4 && (await old.stages(hard.id)).length > 4;
  await waitFor('some stages and seconds', hasRun, 90_000);
  expect((await old.stages(hard.id)).every(isReleasedKind)).toBe(true);

  const [api] = await Promise.all([current.server(['api'], env), old.stop()]);
  await waitFor('a new kind of stage', async () => !(await api.stages(hard.id)).every(isReleasedKind), 90_000);
});

it('works with the APIs first: an old worker finishes plain jobs, and is handed nothing else', async () => {
  const env = { REDIS_URL: (await startRedis()).url, SSR_LOG_LEVEL: 'debug' };
  const receiver = await startReceiver();
  const callbacks = { SSR_CALLBACK_ORIGINS: receiver.origin, SSR_CALLBACK_SECRET: newCallbackSecret() };
  const api = await current.server(['api'], { ...env, ...callbacks });
  const early = await api.submit(SWEEP);
  const oldWorker = await released.worker(env);
  const novel = await Promise.all(
    [
      { groups: 3 },
      { effort: 'quick' },
      { items: [{ value: 5, group: 1 }, 2, 3] },
      { callbackUrl: receiver.origin },
    ].map((options) => api.submit({ ...TRIVIAL, ...options })),
  );
  expectProved(await api.ended(early.id), optimum);
  for (const { id } of novel) expect((await api.job(id)).status).toBe('queued');

  const worker = await current.worker(env);
  for (const { id } of novel) expect((await api.ended(id)).status).toBe('completed');
  await receiver.waitForCalls('/');
  const hard = await api.submit(FOR_NEW_ENGINES);
  await waitFor('both workers on it', () => [oldWorker, worker].every(({ output }) => output.stderr.includes(hard.id)));
  expect((await api.stages(hard.id)).every(isReleasedKind)).toBe(true);
  const { stderr } = await oldWorker.stop();
  expect(stderr).not.toMatch(new RegExp([...novel.map(({ id }) => id), '"level":"(warn|error)"'].join('|')));
});
