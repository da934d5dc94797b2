import { createHash } from 'node:crypto';
import { request as httpRequest } from 'node:http';
import { text as textOf } from 'node:stream/consumers';
import { spawnServer, startRedis, waitFor } from '../support/index.js';

export type Api = ReturnType<typeof apiAt>;

export const TRIVIAL = { items: [20, 25, 46], epsilon: 0 };

/** Seeded integers, as decimal strings. */
export function randomItems(count: number, bits: number) {
  return Array.from({ length: count }, (_, index) => {
    const digest = createHash('sha256').update(String(index)).digest('hex');
    return String((BigInt(`0x${digest}`) >> BigInt(256 - bits)) + 1n);
  });
}

/** Has an answer at once, and would take hours to prove it. */
export const ENDLESS = { items: randomItems(60, 120), epsilon: 0 };

export const bearer = (key: string) => ({ authorization: `Bearer ${key}` });

/** Plain HTTP, not `fetch`, which would not let a test set Host. An object as `body` is sent as JSON. */
export function apiAt(url: string) {
  const call = (method: string, path: string, body?, headers = {}) =>
    new Promise<{ status; headers; text: string; json }>((resolve, reject) => {
      const isJson = body !== undefined && typeof body !== 'string' && !Buffer.isBuffer(body);
      const options = { method, headers: { ...(isJson && { 'content-type': 'application/json' }), ...headers } };
      const sent = httpRequest(url + path, options, (response) => {
        const { statusCode: status, headers: received } = response;
        textOf(response)
          .then((text) => {
            const json = text && /json/.test(received['content-type'] ?? '') ? JSON.parse(text) : undefined;
            resolve({ status, headers: received, text, json });
          })
          .catch(reject);
      });
      sent.on('error', reject).end(isJson ? JSON.stringify(body) : body);
    });
  const get = (path: string, headers?) => call('GET', path, undefined, headers);
  const post = (path: string, body?, headers?) => call('POST', path, body, headers);

  async function submit(body, query = '', headers?) {
    const { status, json } = await post(`/v1/jobs${query}`, body, headers);
    if (status !== 202) throw new Error(`The submit was refused: ${json.detail}`);
    return json;
  }
  const solve = (body, query = '', headers?) => submit(body, `?wait=50${query}`, headers);
  async function startEndless() {
    const { id } = await submit(ENDLESS);
    await waitFor('a first answer', async () => (await get(`/v1/jobs/${id}`)).json.result);
    return id;
  }
  return { url, call, get, post, submit, solve, startEndless };
}

/** `ssr api`, which leaves jobs queued, or `ssr serve`, which solves them, on a Redis of its own. */
export async function startServer(command: 'api' | 'serve', env = {}) {
  const redis = await startRedis();
  const server = await spawnServer(command, [], { env: { REDIS_URL: redis.url, SSR_THREADS: '1', ...env } });
  return { ...apiAt(server.url), server, redis };
}

export function expectProblem(response, status: number, detail: RegExp, place = {}) {
  expect(response.json).toMatchObject({ status, detail: expect.stringMatching(detail), ...place });
  expect(response.status).toBe(status);
  expect(response.headers['content-type']).toMatch(/^application\/problem\+json/);
}

/** A job of several stages, whose end is heard of through pub/sub. */
export async function expectWholeJob(api) {
  const { id } = await api.submit({ items: randomItems(26, 64), epsilon: 0 });
  expect((await api.get(`/v1/jobs/${id}/events`)).text).toMatch(/event: end\ndata: .*"status":"completed"/);
  expect((await api.get(`/v1/jobs/${id}/result`)).json.guarantee).toBe('optimal');
  expect((await api.get('/queues/api/queues')).status).toBe(200);
  return id;
}

export function eventsIn(stream: string) {
  return [...stream.matchAll(/^event: (\w+)\ndata: (.*)\n\n/gm)].map(([, type, data]) => ({
    type,
    job: JSON.parse(data),
  }));
}
