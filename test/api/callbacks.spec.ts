import { Webhook } from 'standardwebhooks';
import { connectRedis } from '@ssr/redis';
import {
  cleanUp,
  newCallbackSecret,
  onCleanUp,
  spawnServer,
  spawnSsr,
  startReceiver,
  startRedis,
  waitFor,
} from '../support/index.js';
import { apiAt, ENDLESS, expectProblem, randomItems, TRIVIAL } from './support.js';

// One story, in order. Only the API has the settings for callbacks, so with it gone nobody delivers them.
const SECRET = newCallbackSecret();
let redis, client, receiver, otherReceiver, server, api;

async function startApi(settings = {}) {
  const origins = [receiver.origin, otherReceiver.origin].join();
  const env = { REDIS_URL: redis.url, SSR_CALLBACK_ORIGINS: origins, SSR_CALLBACK_SECRET: SECRET, SSR_LOCK_MS: '1000' };
  server = await spawnServer('api', [], { env: { ...env, ...settings } });
  api = apiAt(server.url);
}

beforeAll(async () => {
  [redis, receiver, otherReceiver] = await Promise.all([startRedis(), startReceiver(), startReceiver()]);
  client = await connectRedis(redis.address);
  onCleanUp(() => client.disconnect());
  await startApi();
});
afterAll(cleanUp);

const submit = (request, path, { origin } = receiver) => api.submit({ ...request, callbackUrl: origin + path });
const cancel = ({ id }) => api.post(`/v1/jobs/${id}/cancel`);
const eventOf = ({ body, headers }) => new Webhook(SECRET).verify(body, headers);
const idOf = ({ headers }) => headers['webhook-id'];
const refuse = (status) => (response) => response.writeHead(status).end();

const stateOf = ({ id }, expected) =>
  waitFor(`the callback to be ${JSON.stringify(expected)}`, async () => {
    const { callback } = (await api.get(`/v1/jobs/${id}`)).json;
    expect(callback).toMatchObject(expected);
    return callback;
  });

async function metric(name) {
  const lines = (await api.get('/metrics')).text.split('\n');
  return Number(lines.find((line) => line.startsWith(`${name} `)).slice(name.length));
}

it('refuses a URL that is not at a listed origin, and queues nothing', async () => {
  const { origin } = await startReceiver();
  for (const [callbackUrl, cause] of [
    [`${origin}/`, /not among the origins.*SSR_CALLBACK_ORIGINS/],
    ['', /whole http or https URL/],
    [7, /must be a string/],
    [`${receiver.origin}/${'x'.repeat(2000)}`, /at most 2000/],
  ]) {
    expectProblem(await api.post('/v1/jobs', { ...TRIVIAL, callbackUrl }), 400, cause, { field: 'callbackUrl' });
  }
  expect((await api.get('/v1/jobs')).json.jobs).toEqual([]);
});

it('keeps a job with a callback out of the format that released workers take', async () => {
  const jobs = [await api.submit(TRIVIAL), await submit(TRIVIAL, '/deleted')];
  expect(await Promise.all(jobs.map(({ id }) => client.hget(`{ssr}:job:${id}`, 'format')))).toEqual(['1', '2']);
  expect(jobs.map(({ callback }) => callback?.status)).toEqual([undefined, 'waiting']);
  for (const { id } of jobs) await api.call('DELETE', `/v1/jobs/${id}`);
});

it('takes another URL under one idempotency key for another request', async () => {
  const post = (path) =>
    api.post(`/v1/jobs?callbackUrl=${receiver.origin}${path}`, TRIVIAL, { 'idempotency-key': 'k' });
  const { id } = (await post('/one')).json;
  expect((await post('/one')).json.id).toBe(id);
  expect((await post('/two')).json.detail).toMatch(/Idempotency-Key/i);
  await api.call('DELETE', `/v1/jobs/${id}`);
});

it('retries within 5 s under one id, and shows that on the job and in the metrics', async () => {
  const held = [];
  receiver.replies['/flaky'] = (response) => held.push(response) === 1 && response.writeHead(503).end();
  const job = await submit(TRIVIAL, '/flaky');
  await cancel(job);
  const state = await stateOf(job, { status: 'pending', attempts: 1, error: expect.stringContaining('503') });
  expect(Date.parse(state.nextAttemptAt) - Date.parse(state.lastAttemptAt)).toBeLessThan(5000);
  expect(await metric('ssr_callbacks_pending')).toBe(1);

  const [first, second] = await receiver.waitForCalls('/flaky', 2);
  held[1].end();
  await stateOf(job, { status: 'delivered', attempts: 2, error: null, nextAttemptAt: null });
  expect([idOf(second), eventOf(second)]).toEqual([idOf(first), eventOf(first)]);
  expect(Number(second.headers['webhook-timestamp'])).toBeGreaterThan(Number(first.headers['webhook-timestamp']));
  expect(await metric('ssr_callbacks_pending')).toBe(0);
  expect(await metric('ssr_callback_attempts_total{outcome="retried"}')).toBe(1);
  expect(await metric('ssr_callback_attempts_total{outcome="delivered"}')).toBe(1);
});

it('gives up on a receiver that says it is gone, and forgets the call of a deleted job', async () => {
  Object.assign(receiver.replies, { '/gone': refuse(410), '/down': refuse(500) });
  const [gone, deleted] = [await submit(TRIVIAL, '/gone'), await submit(TRIVIAL, '/down')];
  await Promise.all([gone, deleted].map(cancel));
  await stateOf(gone, { status: 'failed', attempts: 1, nextAttemptAt: null });
  expect(await metric('ssr_callback_attempts_total{outcome="abandoned"}')).toBe(1);

  await stateOf(deleted, { status: 'pending', error: expect.any(String) });
  await api.call('DELETE', `/v1/jobs/${deleted.id}`);
  expect(await metric('ssr_callbacks_pending')).toBe(0);
  await waitFor('no key of the job', async () => (await client.keys(`*${deleted.id}*`)).length === 0);
});

it('lets no slow receiver hold up another, at its own origin or at the next', async () => {
  const held = [];
  const slow = await Promise.all(Array.from({ length: 40 }, () => submit(TRIVIAL, '/slow')));
  receiver.replies['/slow'] = (response) => held.push(response);
  await Promise.all(slow.map(cancel));
  await receiver.waitForCalls('/slow', 16);

  for (const quick of [receiver, otherReceiver]) {
    await cancel(await submit(TRIVIAL, '/quick', quick));
    await quick.waitForCalls('/quick');
  }
  expect(held.map(({ closed }) => closed)).toEqual(Array(16).fill(false));
  delete receiver.replies['/slow'];
  for (const response of held) response.end();
  expect(new Set((await receiver.waitForCalls('/slow', 40)).map(idOf)).size).toBe(40);
});

it('survives the death of the API and of Redis, during an attempt and between an end and its queueing', async () => {
  receiver.replies['/cut-short'] = () => undefined;
  const cutShort = await submit(TRIVIAL, '/cut-short');
  await cancel(cutShort);
  await receiver.waitForCalls('/cut-short');
  const unqueued = await submit(TRIVIAL, '/unqueued');
  await server.stop('SIGKILL');
  delete receiver.replies['/cut-short'];

  spawnSsr(['worker'], { env: { REDIS_URL: redis.url, SSR_THREADS: '1' } });
  await waitFor('the end', async () => (await client.hget(`{ssr}:job:${unqueued.id}`, 'status')) === 'completed');
  expect(await client.keys(`{ssr}:callbacks:*${unqueued.id}*`)).toEqual([]);
  await redis.kill();
  await redis.restart();
  await startApi({ SSR_RETENTION: '1s' });

  for (const job of [cutShort, unqueued]) await stateOf(job, { status: 'delivered' });
  const [first, second] = receiver.callsTo('/cut-short');
  expect(idOf(second)).toBe(idOf(first));

  const [call] = receiver.callsTo('/unqueued');
  const { callback, ...job } = (await api.get('/v1/jobs?status=completed')).json.jobs[0];
  expect(eventOf(call)).toEqual({
    type: 'job.completed',
    timestamp: job.finishedAt,
    data: { ...job, callback: { ...callback, status: 'pending', attempts: 0, lastAttemptAt: null } },
  });
  expect(eventOf(call).data.result.heavy).toEqual({ sum: '46', count: 1 });
});

it('tells of each end of a resumed job as it was, and keeps the job past its retention until then', async () => {
  receiver.replies['/twice'] = refuse(500);
  const job = await submit(ENDLESS, '/twice');
  await cancel(job);
  const resumed = await api.post(`/v1/jobs/${job.id}/resume`, { timeLimitSeconds: 0.1 });
  expect(resumed.json.callback.status).toBe('waiting');
  await waitFor('a retry after the retention', async () => (await stateOf(job, { status: 'pending' })).attempts > 1);
  delete receiver.replies['/twice'];

  await waitFor('the job to expire', async () => (await api.get(`/v1/jobs/${job.id}`)).status === 404);
  const ends = new Map(receiver.callsTo('/twice').map((call) => [idOf(call), eventOf(call)]));
  expect([...ends.values()].map(({ type, data }) => [type, data.status]).sort()).toEqual([
    ['job.cancelled', 'cancelled'],
    ['job.timed-out', 'timed-out'],
  ]);
});

it('tells of a failure, for a job that the command submitted', async () => {
  const options = ['--problem', 'partition', '--algorithm', 'paper-exact', '--epsilon', '1e-30'];
  const args = ['submit', '-', '--url', api.url, '--callback-url', `${receiver.origin}/failed?token=a&b`, ...options];
  expect(await spawnSsr(args, { input: randomItems(200, 60).join('\n') }).exited).toMatchObject({ code: 0 });
  const [call] = await receiver.waitForCalls('/failed?token=a&b');
  expect(eventOf(call)).toMatchObject({ type: 'job.failed', data: { error: expect.stringContaining('memory') } });
});

it('stops cleanly in the middle of an attempt, which it hands back', async () => {
  receiver.replies['/handed-back'] = () => undefined;
  await submit(TRIVIAL, '/handed-back');
  await receiver.waitForCalls('/handed-back');
  const { code, stderr, stdout } = await server.stop();
  expect(code).toBe(0);
  expect(stdout + stderr).not.toContain('token=a');
  expect(await client.llen('{ssr}:callbacks:active')).toBe(0);
  expect(await client.zcard('{ssr}:outbox')).toBe(1);
});
