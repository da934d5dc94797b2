import { gzipSync } from 'node:zlib';
import { cleanUp } from '../support/index.js';
import { ENDLESS, eventsIn, expectProblem, randomItems, startServer, TRIVIAL, type Api } from './support.js';

const FORM = { 'content-type': 'application/x-www-form-urlencoded' };
const JSON_TYPE = { 'content-type': 'application/json' };
const FILE = { 'content-type': 'application/octet-stream' };
const CSV = 'name,amount,spare\n=A1,20,7\nB,25,7.5\nC,46,90\n';

let api: Api;
beforeAll(async () => (api = await startServer('serve')));
afterAll(cleanUp);

describe('a submit', () => {
  it('answers 202 with the job and where to find it', async () => {
    const { status, headers, json } = await api.post('/v1/jobs', { ...TRIVIAL, name: 'first', priority: 3 });
    expect([status, headers.location]).toEqual([202, `/v1/jobs/${json.id}`]);
    expect((await api.get(`${headers.location}?wait=50`)).json).toMatchObject({
      status: 'completed',
      name: 'first',
      priority: 3,
      result: { guarantee: 'optimal', heavy: { sum: '46', items: [{ index: 2 }] }, light: { sum: '45' } },
    });
  });

  it('loses no digit of a bare number', async () => {
    const job = await api.solve('{"items":[9007199254740993,9007199254740992.1],"epsilon":0}', '', JSON_TYPE);
    expect(job.result).toMatchObject({ difference: '0.9', heavy: { sum: '9007199254740993' } });
  });

  it('leaves zeros out, with a warning', async () => {
    const job = await api.solve({ items: [0, 2, 3] });
    expect(job.warnings).toEqual([expect.stringMatching(/zero/i)]);
    expect(job.result.light.items).toEqual([{ index: 1, value: '2' }]);
  });

  it.each([
    ["a request under curl's default content type", '{"items":[20,25,46],"name":"given"}', '', FORM],
    ['a request with no content type', '{"items":[20,25,46],"name":"other"}', '&name=given', {}],
    ['a JSON list', '[20,25,46]', '&name=given', JSON_TYPE],
    ['a JSON file', '{"items":[{"cost":20},{"cost":25},{"cost":46}],"name":"given"}', '', FILE],
    ['a plain list', '20\n25\n46\n', '&name=given', FORM],
    ['a table', CSV, '&name=given&column=amount', FORM],
    ['a compressed table', gzipSync(CSV), '&name=given&column=2', { 'content-encoding': 'gzip' }],
  ])('takes %s', async (_kind, body, query, headers) => {
    expect(await api.solve(body, query, headers)).toMatchObject({ name: 'given', result: { difference: '1' } });
  });

  it('makes one job of requests with the same Idempotency-Key, and refuses another request under it', async () => {
    const key = { 'idempotency-key': 'once' };
    const jobs = await Promise.all([api.submit(TRIVIAL, '', key), api.solve({ epsilon: 0, ...TRIVIAL }, '', key)]);
    expect(jobs[1].id).toBe(jobs[0].id);
    const others = [{ items: [20, 25, 47] }, { items: [2, 2.5, 4.6] }, { epsilon: 0.1 }, { problem: 'partition' }];
    for (const other of others)
      expectProblem(await api.post('/v1/jobs', { ...TRIVIAL, ...other }, key), 422, /another/);
    expectProblem(await api.post('/v1/jobs?priority=1', TRIVIAL, key), 422, /another/);
  });
});

describe('a preview', () => {
  it('says what was read, and queues nothing', async () => {
    const before = (await api.get('/v1/jobs')).json.jobs.length;
    const { json } = await api.post('/v1/preview?column=amount', CSV);
    expect(json.input).toMatchObject({ count: 3, total: '91', column: 'amount', labelColumn: 'name' });
    expect(json.items[2]).toEqual({ index: 2, value: '46', label: 'C', line: 4 });
    expect((await api.get('/v1/jobs')).json.jobs).toHaveLength(before);
  });
});

describe('a result', () => {
  it('comes as JSON, or as CSV by Accept or by format', async () => {
    const job = await api.solve(CSV, '&column=amount');
    const path = `/v1/jobs/${job.id}/result`;
    expect((await api.get(`${path}?format=json`, { accept: 'text/csv' })).json).toEqual(job.result);
    for (const csv of [await api.get(`${path}?format=csv`), await api.get(path, { accept: 'text/csv' })]) {
      expect(csv.headers['content-type']).toBe('text/csv; charset=utf-8');
      expect(csv.text).toContain("light,0,'=A1,20,2");
    }
  });

  it('has the lists that a job with many chosen items omits', async () => {
    const items = randomItems(20_000, 40).map((value, index) => ({ label: `№${index}`, value }));
    const job = await api.solve({ items, problem: 'partition', epsilon: 0.01 });
    expect(job.result.heavy.items).toBeUndefined();
    const path = `/v1/jobs/${job.id}/result`;
    const [{ json }, csv] = await Promise.all([api.get(path), api.get(`${path}?format=csv`)]);
    const listed = [...json.heavy.items, ...json.light.items].sort((a, b) => a.index - b.index);
    expect(listed).toEqual(items.map((item, index) => ({ index, ...item })));
    expect(csv.text.trim().split('\r\n')).toHaveLength(1 + items.length);
  });
});

describe("a job's life", () => {
  it('goes through cancel, resume under a time limit, and delete', async () => {
    const path = `/v1/jobs/${await api.startEndless()}`;
    expect((await api.get(`${path}?wait=0.1`)).json.status).toBe('running');
    expectProblem(await api.post(`${path}/resume`), 409, /running/);
    expect((await api.post(`${path}/cancel`)).json).toMatchObject({
      status: 'cancelled',
      result: { guarantee: 'none' },
    });

    for (const timeLimitSeconds of [0, { constructor: 1 }]) {
      expectProblem(await api.post(`${path}/resume`, { timeLimitSeconds }), 400, /above 0/);
    }
    expectProblem(await api.post(`${path}/resume`, { epsilon: 1 }), 400, /Unknown/, { field: 'epsilon' });
    for (const [query, body, timeLimitSeconds] of [
      ['', { timeLimitSeconds: 0.2 }, 0.2],
      ['?timeLimitSeconds=0.1', undefined, 0.1],
    ]) {
      expect((await api.post(`${path}/resume${query}`, body)).status).toBe(200);
      expect((await api.get(`${path}?wait=50`)).json).toMatchObject({ status: 'timed-out', timeLimitSeconds });
    }

    expect((await api.call('DELETE', path)).status).toBe(204);
    for (const part of ['', '/result', '/events', '/activity'])
      expectProblem(await api.get(path + part), 404, /no job/);
  });

  it.each([3e6, 1e300])('is not cut short by a time limit of %d s, which no timer can hold', async (limit) => {
    const job = await api.solve({ items: randomItems(28, 100), epsilon: 0, timeLimitSeconds: limit });
    expect(job).toMatchObject({ status: 'completed', timeLimitSeconds: limit });
  });

  it('is told in events, up to its end', async () => {
    const { id } = await api.submit({ ...ENDLESS, timeLimitSeconds: 2 });
    const { headers, text } = await api.get(`/v1/jobs/${id}/events`);
    const types = eventsIn(text).map(({ type }) => type);
    expect(headers['content-type']).toBe('text/event-stream');
    expect(types.join(' ')).toMatch(/^((progress|answer) )+end$/);
    expect(types).toContain('answer');
    expect(eventsIn((await api.get(`/v1/jobs/${id}/events`)).text)).toMatchObject([
      { type: 'end', job: { id, status: 'timed-out' } },
    ]);
  });

  it('ends its event stream when it is deleted', async () => {
    const path = `/v1/jobs/${await api.startEndless()}`;
    const stream = await fetch(`${api.url}${path}/events`);
    await api.call('DELETE', path);
    expect(eventsIn(await stream.text())[0].job.status).toBe('running');
  });

  it('is listed newest first, by cursor and by status', async () => {
    const older = await api.solve(TRIVIAL);
    const newer = await api.solve(TRIVIAL);
    const cancelled = await api.submit(ENDLESS);
    await api.post(`/v1/jobs/${cancelled.id}/cancel`);
    const first = (await api.get('/v1/jobs?limit=1&status=completed')).json;
    const second = (await api.get(`/v1/jobs?limit=1&status=completed&cursor=${first.nextCursor}`)).json;
    expect([...first.jobs, ...second.jobs].map(({ id }) => id)).toEqual([newer.id, older.id]);
    expect((await api.get('/v1/jobs')).json.jobs[0].id).toBe(cancelled.id);
  });
});
