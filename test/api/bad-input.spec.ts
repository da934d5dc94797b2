import { once } from 'node:events';
import { request } from 'node:http';
import { brotliCompressSync, constants, gzipSync } from 'node:zlib';
import { LIMITS } from '@ssr/contract';
import { cleanUp } from '../support/index.js';
import { expectProblem, startServer, TRIVIAL, type Api } from './support.js';

const JSON_TYPE = { 'content-type': 'application/json' };

let api: Api;
beforeAll(async () => (api = await startServer('api')));
afterEach(async () => expect((await api.get('/v1/jobs')).json.jobs).toEqual([]));
afterAll(cleanUp);

describe.each([
  ['as JSON', JSON_TYPE],
  ["under curl's default content type", { 'content-type': 'application/x-www-form-urlencoded' }],
])('a bad request sent %s', (_how, headers) => {
  it.each([
    ['{"items":[5]}', /two/, { field: 'items' }],
    ['{"items":[5,-1,2]}', /negative/, { field: 'items', item: 1 }],
    ['{"items":[5,2,"abc"]}', /"abc"/, { field: 'items', item: 2 }],
    ['{"items":[5,2,null]}', /null/, { field: 'items', item: 2 }],
    ['{"items":[5,1e999999999]}', /limit/, { item: 1, limit: LIMITS.digitsPerValue }],
    [`{"items":[1,{"value":2,"label":"${'x'.repeat(2001)}"}]}`, /label/, { item: 1, limit: 2000 }],
    ['{"items":[1,2],"epsilon":1}', /epsilon/, { field: 'epsilon' }],
    ['{"items":[1,2],"epsilon":0,"algorithm":"paper-exact"}', /auto/, { field: 'epsilon' }],
    ['{"items":[1,2],"epsilom":0.1}', /Did you mean "epsilon"/, { field: 'epsilom' }],
    ['{"items":[1,2],"priority":1.5}', /whole number/, { field: 'priority' }],
    ['{"items":[1,2],"name":[["deep"]]}', /string/, { field: 'name' }],
    [`{"items":[1,2],"name":"${'x'.repeat(201)}"}`, /200/, { field: 'name', limit: 200 }],
    ['{"items":[1,\n2,]}', /JSON/, { line: 2 }],
    [`{"items":${'['.repeat(100_000)}`, /nested/, {}],
    ['', /empty/, { field: 'items' }],
  ])('is refused, with its place and cause (%#)', async (body, cause, place) => {
    expectProblem(await api.post('/v1/jobs', body, headers), 400, cause, place);
    expectProblem(await api.post('/v1/preview', body, headers), 400, cause, place);
  });
});

describe('a bad query or header', () => {
  it.each([
    ['POST', '/v1/jobs?wait=61', 'wait'],
    ['POST', '/v1/jobs?wait=', 'wait'],
    ['POST', '/v1/jobs?epsilon=0.1&epsilon=0.2', 'epsilon'],
    ['POST', '/v1/jobs?colum=2', 'colum'],
    ['POST', '/v1/jobs?priority=101', 'priority'],
    ['GET', '/v1/jobs?status=done', 'status'],
    ['GET', '/v1/jobs?limit=0', 'limit'],
    ['GET', '/v1/jobs?cursor=next', 'cursor'],
    ['GET', '/v1/jobs/any?wait=soon', 'wait'],
    ['GET', '/v1/jobs/any?wiat=1', 'wiat'],
    ['GET', '/v1/jobs/any/result?format=xml', 'format'],
  ])('%s %s names the field', async (method, path, field) => {
    const response = await api.call(method, path, method === 'POST' ? TRIVIAL : undefined);
    expectProblem(response, 400, new RegExp(field), { field });
  });

  it.each([
    [{ 'idempotency-key': 'k'.repeat(256) }, 400, /255/],
    [{ 'content-encoding': 'gzip' }, 400, /cannot be read/],
    [{ 'content-encoding': 'zip' }, 415, /gzip/],
    [{ 'content-type': 'multipart/form-data; boundary=x' }, 415, /--data-binary/],
  ])('is refused (%#)', async (headers, status, cause) => {
    expectProblem(await api.post('/v1/jobs', TRIVIAL, headers), status, cause);
  });

  it('gives a problem for a path that leads nowhere', async () => {
    expectProblem(await api.get('/v2/jobs'), 404, /route/);
    expectProblem(await api.get('/v1/jobs/%zz'), 400, /decode/);
    expectProblem(await api.get('/v1/jobs/a:values'), 404, /no job/);
  });
});

describe('a bad file', () => {
  it('is told apart from one whose line ends curl has dropped', async () => {
    const headers = { 'content-type': 'application/x-www-form-urlencoded' };
    expectProblem(await api.post('/v1/jobs', '102035', headers), 400, /only one.*--data-binary/, { field: 'items' });
    expectProblem(await api.post('/v1/jobs', '102035\n', headers), 400, /only one\.$/);
  });

  it('has its line named, also when a thread reads it', async () => {
    const file = `amount\n${'12\n'.repeat(20_000)}twelve\n`;
    expectProblem(await api.post('/v1/jobs', file), 400, /twelve/, { line: 20_002 });
  });

  it('offers the choices when it could be read two ways', async () => {
    const response = await api.post('/v1/jobs', 'north,south\n20,7\n25,19\n46,3\n');
    expectProblem(response, 400, /column/, { field: 'column', choices: ['north', 'south'] });
  });
});

describe('a body past a limit', () => {
  const oversized = Buffer.alloc(LIMITS.bytes + 1, '1 ');

  it('is refused on its declared length, before it is sent', async () => {
    const upload = request(`${api.url}/v1/jobs`, { method: 'POST', headers: { 'content-length': oversized.length } });
    upload.on('error', () => undefined).flushHeaders();
    const [response] = await once(upload, 'response');
    upload.destroy();
    expect(response.statusCode).toBe(413);
  });

  it.each([
    ['in chunks', { 'transfer-encoding': 'chunked' }, () => oversized],
    ['with gzip', { 'content-encoding': 'gzip' }, () => gzipSync(oversized, { level: 1 })],
    [
      'with Brotli',
      { 'content-encoding': 'br' },
      () => brotliCompressSync(oversized, { params: { [constants.BROTLI_PARAM_QUALITY]: 1 } }),
    ],
  ])('is refused when sent %s', async (_how, headers, body) => {
    expectProblem(await api.post('/v1/jobs', body(), headers), 413, /64 MB/, { limit: LIMITS.bytes });
  });

  it('is refused for too many items', async () => {
    const body = `{"items":[${'1,'.repeat(LIMITS.items)}1]}`;
    expectProblem(await api.post('/v1/jobs', body, JSON_TYPE), 413, /1,000,000/, { limit: LIMITS.items });
  });
});
