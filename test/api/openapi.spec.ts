import { OPTIONS } from '@ssr/contract';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { cleanUp, waitFor } from '../support/index.js';
import { eventsIn, startServer, TRIVIAL } from './support.js';

const ajv = new Ajv2020({ strict: false, formats: { 'date-time': /^\d{4}-\d\d-\d\dT[\d:.]+Z$/, binary: true } });
let api;
let document;

/** The document leaves room for later fields. Here a field that it does not name is a fault. */
const closed = (schema) =>
  JSON.parse(JSON.stringify(schema), (_key, value) =>
    value?.type === 'object' && value.properties ? { ...value, additionalProperties: false } : value,
  );

function faultsOf(schema, value) {
  ajv.validate(closed({ ...schema, components: document.components }), value);
  return ajv.errors;
}

const operations = () =>
  Object.entries(document.paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, operation]) => ({ route: `${method.toUpperCase()} ${path}`, ...operation })),
  );

beforeAll(async () => {
  api = await startServer('serve', { SSR_BACKLOG_LIMIT: '1' });
  document = (await api.get('/openapi.json')).json;
});
afterAll(cleanUp);

it('gives examples that fit their schemas, for every body and every error', () => {
  const contents = operations()
    .flatMap(({ requestBody, responses }) => [requestBody, ...Object.values(responses)])
    .flatMap((part) => Object.entries(part?.content ?? {}))
    .filter(([type]) => type !== 'application/octet-stream');
  expect(contents.length).toBeGreaterThan(50);
  for (const { schema, example, examples = {} } of new Set(contents.map(([, content]) => content))) {
    expect(faultsOf(schema, example ?? Object.values(examples)[0].value)).toBeNull();
  }
});

it('names the parameters of paths and of a submit', () => {
  const namesIn = ({ parameters }) => parameters.map(({ name }) => name);
  for (const operation of operations().filter(({ route }) => route.includes('{id}'))) {
    expect(namesIn(operation)).toContain('id');
  }
  expect(namesIn(document.paths['/v1/jobs'].post)).toEqual(
    expect.arrayContaining(['wait', ...Object.keys(OPTIONS), 'Idempotency-Key']),
  );
});

it('takes ε as a number or as a string', () => {
  const request = { $ref: '#/components/schemas/JobRequest' };
  for (const epsilon of [0.1, '1e-400']) expect(faultsOf(request, { items: [1, '2'], epsilon })).toBeNull();
});

it('describes groups and rules in a request', () => {
  const request = { $ref: '#/components/schemas/JobRequest' };
  const items = [1, { value: 2, group: 1, together: 'a', spread: 'b' }];
  for (const sizes of ['equal', 1, [1, 1]]) expect(faultsOf(request, { items, sizes, shares: [1, '0.5'] })).toBeNull();
  expect(faultsOf(request, { items, sizes: 'some' })).not.toBeNull();
});

it('would notice a response that breaks the document', async () => {
  const job = await api.solve(TRIVIAL);
  for (const change of [{ surprise: 1 }, { status: 'done' }, { progress: undefined }]) {
    expect(faultsOf({ $ref: '#/components/schemas/Job' }, { ...job, ...change })).not.toBeNull();
  }
});

it('describes the real responses of every route', async () => {
  const succeeded = new Set();
  async function check(route, status, { id = '', query = '', body = undefined, headers = {} } = {}) {
    const [method, path] = route.split(' ');
    const response = await api.call(method, path.replace('{id}', id) + query, body, headers);
    expect([route, response.status]).toEqual([route, status]);
    const documented = document.paths[path][method.toLowerCase()].responses[status];
    for (const name of Object.keys(documented.headers ?? {}))
      expect(response.headers).toHaveProperty(name.toLowerCase());
    if (response.text !== '') {
      const { schema } = documented.content[response.headers['content-type'].split(';')[0]];
      expect([route, faultsOf(schema, response.json ?? response.text)]).toEqual([route, null]);
    }
    if (status < 300) succeeded.add(route);
    return response;
  }

  const { content } = document.paths['/v1/jobs'].post.requestBody;
  const key = { 'idempotency-key': 'one' };
  const solved = await check('POST /v1/jobs', 202, {
    query: '?wait=50',
    body: content['application/json'].example,
    headers: key,
  });
  expect(solved.json.result).toEqual(
    document.paths['/v1/jobs/{id}/result'].get.responses[200].content['application/json'].example,
  );
  const { id } = solved.json;
  await check('POST /v1/preview', 200, { body: content['text/csv'].example });
  await check('GET /v1/jobs/{id}', 200, { id });
  await check('GET /v1/jobs/{id}/result', 200, { id });
  await check('GET /v1/jobs/{id}/result', 200, { id, query: '?format=csv' });
  const [event] = eventsIn((await check('GET /v1/jobs/{id}/events', 200, { id })).text);
  expect(faultsOf({ $ref: '#/components/schemas/Job' }, event.job)).toBeNull();

  const grouped = await check('POST /v1/jobs', 202, { query: '?wait=50&shares=2,1&sizes=1,2', body: TRIVIAL });
  await check('GET /v1/jobs/{id}/result', 200, { id: grouped.json.id });

  const running = { id: await api.startEndless() };
  await waitFor('a busy worker', async () => (await api.get('/v1/workers')).json.workers[0].current.length);
  await check('GET /v1/workers', 200);
  await check('GET /v1/jobs', 200, { query: '?limit=2' });
  await check('GET /v1/jobs/{id}', 200, running);
  await check('GET /v1/jobs/{id}/activity', 200, running);
  await check('POST /v1/jobs', 429, { body: TRIVIAL });
  await check('POST /v1/jobs/{id}/cancel', 200, running);
  await check('POST /v1/jobs/{id}/resume', 200, { ...running, body: { timeLimitSeconds: 60 } });
  await check('DELETE /v1/jobs/{id}', 204, running);
  for (const route of ['GET /healthz', 'GET /readyz', 'GET /metrics']) await check(route, 200);
  expect([...succeeded].sort()).toEqual(
    operations()
      .map(({ route }) => route)
      .sort(),
  );

  await check('POST /v1/jobs', 400, { body: { items: [1, 'x'] } });
  await check('POST /v1/jobs', 400, { body: { items: [1, 2], problem: 'other' } });
  await check('POST /v1/jobs', 415, { body: TRIVIAL, headers: { 'content-encoding': 'zip' } });
  await check('POST /v1/jobs', 422, { body: TRIVIAL, headers: key });
  await check('GET /v1/jobs', 403, { headers: { origin: 'https://foreign.example' } });
  await check('GET /v1/jobs/{id}/events', 404, running);
  await check('POST /v1/jobs/{id}/resume', 409, { id });
  await check('POST /v1/jobs/{id}/resume', 413, { id, body: ' '.repeat(5000) });
  await api.redis.kill();
  await check('GET /readyz', 503);
});
