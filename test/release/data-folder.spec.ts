import { expectProved } from '../fleet/support/fleet.js';
import { cleanUp, tempFolder } from '../support/index.js';
import { current, released, releasedOptimum, SWEEP } from './support.js';

afterAll(cleanUp);

const LABELLED = 'name,worth\nÄpfel,2.0\nnothing,0\n"b, c",2.5\nd,4.6\n';
const AS_CSV = { 'content-type': 'text/csv', 'idempotency-key': 'once' };

it("opens every job of the release's data folder whole, and finishes it right", async () => {
  const serve = ['serve', '--data-dir', tempFolder()];
  const [optimum, old] = await Promise.all([releasedOptimum(), released.server(serve)]);
  const completed = await old.solve(LABELLED, '', AS_CSV);
  const timedOut = await old.solve({ ...SWEEP, timeLimitSeconds: 1e-3 });
  const failed = await old.solve({
    items: [...SWEEP.items, ...SWEEP.items.map((item) => `${item}7`)],
    epsilon: 1e-25,
    algorithm: 'paper-exact',
  });
  const { id: cancelledId } = await old.submit(SWEEP);
  await old.inLongStage(cancelledId);
  const cancelled = (await old.post(`/v1/jobs/${cancelledId}/cancel`)).json;
  const ended = [completed, timedOut, failed, cancelled];
  expect(ended.map(({ status }) => status)).toEqual(['completed', 'timed-out', 'failed', 'cancelled']);
  const paths = ended.flatMap(({ id }) => ['', '/activity', '/result'].map((part) => `/v1/jobs/${id}${part}`));
  const shown = await Promise.all(paths.map(async (path) => (await old.get(path)).json));
  const csv = (await old.get(`/v1/jobs/${completed.id}/result?format=csv`)).text;
  const running = await old.submit(SWEEP);
  await old.inLongStage(running.id);
  await old.stop();

  const idle = await released.server([...serve, '--no-worker']);
  const queued = await idle.submit(SWEEP);
  const halfWay = await idle.job(running.id);
  expect(halfWay.status).toBe('running');
  await idle.stop();

  const server = await current.server(serve);
  for (const [place, path] of paths.entries()) expect((await server.get(path)).json).toMatchObject(shown[place]);
  expect((await server.get(`/v1/jobs/${completed.id}/result?format=csv`)).text).toBe(csv);
  expect((await server.post('/v1/jobs', LABELLED, AS_CSV)).json.id).toBe(completed.id);
  expect((await server.get('/v1/jobs')).json.jobs).toHaveLength(6);
  for (const { id } of [timedOut, cancelled]) await server.post(`/v1/jobs/${id}/resume`, { timeLimitSeconds: 600 });
  for (const { id } of [running, queued, timedOut, cancelled]) expectProved(await server.ended(id), optimum);
});
