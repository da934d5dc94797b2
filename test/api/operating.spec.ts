import { cleanUp, freePort, spawnServer, spawnSsr, startRedis, waitFor } from '../support/index.js';
import { apiAt, eventsIn, expectProblem, startServer, TRIVIAL } from './support.js';

describe('a running API', () => {
  let api;
  let job;
  beforeAll(async () => {
    api = await startServer('api');
    job = await api.submit(TRIVIAL);
  });
  afterAll(cleanUp);

  it('has no result for a job that has not run', async () => {
    expectProblem(await api.get(`/v1/jobs/${job.id}/result`), 409, /no answer yet.*queued/);
  });

  it('reports the backlog, and requests by route and not by path', async () => {
    await api.get(`/v1/jobs/${job.id}`);
    await api.get('/made-up');
    const { text } = await api.get('/metrics');
    expect(text.split('\n')).toEqual(
      expect.arrayContaining([
        'ssr_redis_up 1',
        'ssr_jobs_queued 1',
        'ssr_backlog_subjobs 1',
        'ssr_fleet_workers 0',
        'ssr_jobs_submitted_total{problem="ratio",algorithm="auto"} 1',
        'ssr_http_request_duration_seconds_count{method="GET",route="/v1/jobs/:id",status="200"} 1',
      ]),
    );
    expect(text).not.toMatch(new RegExp(`made-up|${job.id}`));
  });

  it('shows the queues, and lets no one change them', async () => {
    const plans = async () => (await api.get('/queues/api/queues')).json.queues.find(({ name }) => name === 'plans');
    expectProblem(await api.call('PUT', '/queues/api/queues/plans/pause'), 405, /read-only/);
    expect(await plans()).toMatchObject({ readOnlyMode: true, isPaused: false, counts: { prioritized: 1 } });
  });

  it('says so when its port is taken', async () => {
    const env = { REDIS_URL: api.redis.url, SSR_PORT: new URL(api.url).port };
    const { code, stderr } = await spawnSsr(['api'], { env }).exited;
    expect([code, stderr]).toEqual([1, expect.stringMatching(/in use.*--port/)]);
  });

  it('answers 503 while Redis is down, queues nothing, and then goes on', async () => {
    await api.redis.kill();
    for (const path of ['/readyz', '/v1/jobs', `/v1/jobs/${job.id}?wait=50`, '/v1/workers', '/queues/api/queues']) {
      expectProblem(await api.get(path), 503, /Redis/);
    }
    const refused = await api.post('/v1/jobs', TRIVIAL);
    expect([refused.status, refused.headers['retry-after']]).toEqual([503, '1']);
    expect((await api.get('/healthz')).status).toBe(200);
    const { text } = await api.get('/metrics');
    expect(text).toContain('ssr_redis_up 0');
    expect(text).not.toContain('ssr_backlog_subjobs');

    await api.redis.restart();
    await waitFor('readiness', async () => (await api.get('/readyz')).status === 200);
    expect((await api.get('/v1/jobs')).json.jobs.map(({ id }) => id)).toEqual([job.id]);
  });

  it('answers those who wait when it is told to stop', async () => {
    const waiting = api.post('/v1/jobs?wait=60', TRIVIAL);
    await waitFor('the submit', async () => (await api.get('/v1/jobs')).json.jobs.length === 2);
    const stream = await fetch(`${api.url}/v1/jobs/${job.id}/events`);
    expect((await api.server.stop()).code).toBe(0);
    expect(await waiting).toMatchObject({ status: 202, json: { status: 'queued' } });
    expect(eventsIn(await stream.text())[0].job.id).toBe(job.id);
  });
});

describe('starting', () => {
  afterEach(cleanUp);

  it('does not need Redis to be up', async () => {
    const port = await freePort();
    const api = apiAt((await spawnServer('api', [], { env: { REDIS_URL: `redis://127.0.0.1:${port}` } })).url);
    expectProblem(await api.get('/readyz'), 503, /Redis/);
    await startRedis(['--bind', '127.0.0.1', '--port', String(port)]);
    await waitFor('readiness', async () => (await api.get('/readyz')).status === 200);
    expect((await api.submit(TRIVIAL)).status).toBe('queued');
  });

  it('refuses a Redis that would evict jobs', async () => {
    const { url } = await startRedis(['--maxmemory-policy', 'allkeys-lru']);
    const { code, stderr } = await spawnSsr(['api'], { env: { REDIS_URL: url, SSR_PORT: '0' } }).exited;
    expect([code, stderr]).toEqual([1, expect.stringMatching(/allkeys-lru.*noeviction/)]);
  });
});
