import { apiAt, TRIVIAL } from '../api/support.js';
import { cleanUp, spawnServer, spawnSsr, startRedis, waitFor } from '../support/index.js';

afterEach(cleanUp);

it('starts on a full Redis, lets jobs be deleted, and goes on when there is room', async () => {
  const redis = await startRedis();
  const env = { REDIS_URL: redis.url, SSR_THREADS: '1', SSR_LOCK_MS: '1000' };
  const [first, admin] = await Promise.all([spawnServer('api', [], { env }), redis.connect()]);
  const [kept, spare] = await Promise.all([1, 2].map(() => apiAt(first.url).submit(TRIVIAL)));
  await first.stop();
  await admin.config('SET', 'maxmemory', '1');

  const server = await spawnServer('serve', [], { env });
  await server.waitForOutput(/The console is at/);
  const api = apiAt(server.url);
  expect((await api.call('DELETE', `/v1/jobs/${spare.id}`)).status).toBe(204);
  await admin.config('SET', 'maxmemory', '0');
  expect((await api.get(`/v1/jobs/${kept.id}?wait=50`)).json.status).toBe('completed');
  await waitFor('the worker to join', async () => (await api.get('/v1/workers')).json.workers.length === 1);
});

it('has a worker wait, alive and unready, for a Redis that is down', async () => {
  const redis = await startRedis();
  await redis.kill();
  const env = { REDIS_URL: redis.url, SSR_THREADS: '1', SSR_WORKER_PORT: '0' };
  const server = await spawnServer('serve', [], { env });
  const worker = apiAt((await server.waitForOutput(/"url":"([^"]+)","msg":"The worker waits for Redis"/))[1]);
  expect(await Promise.all(['/healthz', '/readyz', '/metrics'].map((path) => worker.get(path)))).toMatchObject([
    { status: 200 },
    { status: 503 },
    { text: expect.stringContaining('ssr_worker_redis_up 0') },
  ]);

  await redis.restart();
  await server.waitForOutput(/The worker is ready/);
  expect((await waitFor('the API', () => apiAt(server.url).solve(TRIVIAL))).status).toBe('completed');
  expect(server.output.stderr).not.toMatch(/^[^{]/m);
});

it('refuses a Redis that is too old', async () => {
  const { url } = await startRedis(['--rename-command', 'LPOS', '']);
  const { code, stderr } = await spawnSsr(['worker', '--threads', '1'], { env: { REDIS_URL: url } }).exited;
  expect([code, stderr]).toEqual([1, expect.stringMatching(/^error: .*version 6\.0\.6 or later/m)]);
});
