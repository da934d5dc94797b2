import { cleanUp, spawnSsr } from '../support/index.js';
import { bearer, expectProblem, startServer, TRIVIAL } from './support.js';

const basic = (key) => ({ authorization: `Basic ${Buffer.from(`anyone:${key}`).toString('base64')}` });

describe('with keys', () => {
  const [ANN, BOB, ADMIN] = ['secret-ann', 'secret-bob', 'secret-admin'];
  let api;
  beforeAll(async () => {
    api = await startServer('api', { SSR_API_KEYS: `${ANN},${BOB}`, SSR_ADMIN_KEYS: ADMIN, SSR_LOG_LEVEL: 'debug' });
  });
  afterAll(cleanUp);

  it.each([
    '/v1/jobs',
    '/V1/JOBS',
    '/v1/workers',
    '/metrics',
    '/docs',
    '/docs/swagger-ui-init.js',
    '/openapi.json',
    '/queues',
    '/other',
  ])('guards %s', async (path) => {
    for (const headers of [{}, bearer('secret-an'), bearer(`${ANN},${BOB}`), { authorization: ANN }]) {
      const response = await api.get(path, headers);
      expectProblem(response, 401, /key/);
      expect(response.headers['www-authenticate']).toBeDefined();
    }
  });

  it.each(['/healthz', '/readyz', '/', '/assets/console.js'])('leaves %s open', async (path) => {
    expect((await api.get(path)).status).toBe(200);
  });

  it('shows a key only its own jobs, and an admin all', async () => {
    const same = { 'idempotency-key': 'same' };
    const anns = await api.submit(TRIVIAL, '', { ...bearer(ANN), ...same });
    const bobs = await api.submit(TRIVIAL, '', { ...bearer(BOB), ...same });
    const listed = async (key) => (await api.get('/v1/jobs', bearer(key))).json.jobs.map(({ id }) => id);
    expect(await Promise.all([ANN, BOB, ADMIN].map(listed))).toEqual([[anns.id], [bobs.id], [bobs.id, anns.id]]);

    const routes = ['GET ', 'GET ?wait=1', 'GET /result', 'GET /events', 'GET /activity'];
    for (const route of [...routes, 'POST /cancel', 'POST /resume', 'DELETE ']) {
      const [method, part] = route.split(' ');
      expectProblem(await api.call(method, `/v1/jobs/${anns.id}${part}`, undefined, bearer(BOB)), 404, /no job/);
    }
    expect((await api.get(`/v1/jobs/${anns.id}`, bearer(ANN))).json.status).toBe('queued');
    expect((await api.post(`/v1/jobs/${anns.id}/cancel`, undefined, bearer(ADMIN))).json.status).toBe('cancelled');
  });

  it.each(['/v1/workers', '/queues', '/queues/api/queues'])('keeps %s for admins', async (path) => {
    expectProblem(await api.get(path, bearer(ANN)), 403, /admin/);
    expect((await api.get(path, bearer(ADMIN))).status).toBe(200);
  });

  it('takes a key as a Basic password only on the pages that a browser opens', async () => {
    for (const path of ['/docs', '/queues']) expect((await api.get(path, basic(ADMIN))).status).toBe(200);
    expectProblem(await api.post('/v1/jobs', TRIVIAL, basic(ADMIN)), 401, /Bearer/);
  });

  it('answers under any host name', async () => {
    expect((await api.get('/v1/jobs', { ...bearer(ANN), host: 'ssr.example' })).status).toBe(200);
  });

  it('logs JSON with job ids, and no key', async () => {
    const { id } = await api.submit(TRIVIAL, `?name=${ANN}`, bearer(ANN));
    const { stderr } = await api.server.stop();
    const lines = stderr.trim().split('\n');
    expect(lines.map((line) => JSON.parse(line))).toContainEqual(expect.objectContaining({ jobId: id }));
    expect(stderr).not.toContain('secret-');
  });
});

describe('without keys', () => {
  const FRIEND = 'https://friend.example';
  let api;
  beforeAll(async () => {
    api = await startServer('api', { SSR_ALLOWED_HOSTS: 'ssr.example', SSR_ALLOWED_ORIGINS: FRIEND });
  });
  afterAll(cleanUp);

  it.each([
    ['Origin', { origin: 'https://foreign.example' }],
    ['Origin', { origin: 'http://127.0.0.1:1' }],
    ['Origin', { origin: 'null' }],
    ['Host', { host: 'foreign.example', origin: 'http://foreign.example' }],
    ['Host', { host: 'localhost.foreign.example', 'x-forwarded-host': 'localhost' }],
  ])('refuses a foreign %s: %j', async (field, headers) => {
    expectProblem(await api.post('/v1/jobs', '20 25 46', headers), 403, /SSR_ALLOWED/, { field });
    expectProblem(await api.get('/v1/jobs', headers), 403, /SSR_ALLOWED/, { field });
    expect((await api.get('/healthz', headers)).status).toBe(200);
    expect((await api.get('/v1/jobs')).json.jobs).toEqual([]);
  });

  it.each(['localhost:8080', '127.0.0.1:8080', '[::1]:8080', 'ssr.example'])(
    'serves its own page at %s',
    async (host) => {
      expect((await api.post('/v1/preview', TRIVIAL, { host, origin: `http://${host}` })).status).toBe(200);
    },
  );

  it('lets an allowed origin read', async () => {
    const asking = { origin: FRIEND, 'access-control-request-method': 'POST' };
    const answers = [await api.call('OPTIONS', '/v1/jobs', undefined, asking), await api.get('/v1/jobs', asking)];
    for (const { headers } of answers) expect(headers['access-control-allow-origin']).toBe(FRIEND);
  });

  it('serves the console under a policy that allows nothing inline or from outside', async () => {
    const { headers } = await api.get('/');
    const directives = headers['content-security-policy'].split(';');
    expect(headers['content-type']).toMatch(/^text\/html/);
    expect(directives).toContain("default-src 'none'");
    for (const directive of directives) expect(directive).toMatch(/^[\w-]+ '(self|none)'$/);
  });

  it('does not start beyond loopback', async () => {
    const { code, stderr } = await spawnSsr(['api'], { env: { SSR_HOST: '0.0.0.0', SSR_PORT: '0' } }).exited;
    expect([code, stderr]).toEqual([2, expect.stringContaining('SSR_API_KEYS')]);
  });
});

it("caps each key's live jobs and running time, on a submit and on a resume", async () => {
  const api = await startServer('api', {
    SSR_API_KEYS: 'ann,bob',
    SSR_KEY_BACKLOG_LIMIT: '1',
    SSR_KEY_TIME_LIMIT: '2m',
  });
  const [ann, bob] = [bearer('ann'), bearer('bob')];
  const act = (action: string, id: string, body?) => api.post(`/v1/jobs/${id}/${action}`, body, ann);
  const first = await api.submit(TRIVIAL, '', ann);
  expect(first).toMatchObject({ timeLimitSeconds: 120, warnings: [] });
  expectProblem(await api.post('/v1/jobs', TRIVIAL, ann), 429, /1 unfinished jobs? for each API key/, { limit: 1 });
  expect(await api.submit(TRIVIAL, '?timeLimitSeconds=500', bob)).toMatchObject({
    timeLimitSeconds: 120,
    warnings: [expect.stringMatching(/120 s and not 500 s/)],
  });

  await act('cancel', first.id);
  const second = await api.submit(TRIVIAL, '?timeLimitSeconds=5', ann);
  expect(second.timeLimitSeconds).toBe(5);
  expectProblem(await act('resume', first.id), 429, /for each API key/, { limit: 1 });
  await act('cancel', second.id);
  expect((await act('resume', second.id, { timeLimitSeconds: 1e6 })).json.timeLimitSeconds).toBe(120);
  await cleanUp();
});

describe('limits', () => {
  let api;
  beforeAll(async () => {
    api = await startServer('api', { SSR_API_KEYS: 'eager,calm', SSR_RATE_LIMIT: '10', SSR_BACKLOG_LIMIT: '1' });
  });
  afterAll(cleanUp);

  it.each(['eager', 'unknown'])('slow down the key %s, and no one else', async (key) => {
    const answers = await Promise.all(Array.from({ length: 11 }, () => api.get('/v1/jobs', bearer(key))));
    const refused = answers.filter(({ status }) => status === 429);
    expect(refused).toHaveLength(1);
    expectProblem(refused[0], 429, /10 requests a minute/, { limit: 10 });
    expect(Number(refused[0].headers['retry-after'])).toBeGreaterThan(0);
    expect((await api.get('/v1/jobs', bearer('calm'))).status).toBe(200);
    expect((await api.get('/readyz')).status).toBe(200);
  });

  it('refuse a job while the backlog is full', async () => {
    const { id } = await api.submit(TRIVIAL, '', bearer('calm'));
    const refused = await api.post('/v1/jobs', TRIVIAL, bearer('calm'));
    expectProblem(refused, 429, /unfinished jobs/, { limit: 1 });
    expect(Number(refused.headers['retry-after'])).toBeGreaterThan(0);
    await api.post(`/v1/jobs/${id}/cancel`, undefined, bearer('calm'));
    expect((await api.post('/v1/jobs', TRIVIAL, bearer('calm'))).status).toBe(202);
  });
});
