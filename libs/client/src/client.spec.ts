import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { ApiError, ConnectionError, SsrClient, type ClientOptions } from './index.js';

type Reply = (response: ServerResponse) => void;

const json =
  (status: number, body: object, headers = {}): Reply =>
  (response) =>
    response.writeHead(status, headers).end(JSON.stringify(body));
const job = (status: string) => json(200, { id: 'j', status });
const hangUp: Reply = (response) => response.destroy();
const event = (type: string, status: string) => `event: ${type}\ndata: ${JSON.stringify({ status, name: 'é' })}\n\n`;

let server: Server;
afterEach(() => server?.close().closeAllConnections());

/** A server that gives each reply once, in order, for the faults that a real one cannot show on demand. */
async function scripted(replies: Reply[], options: Partial<ClientOptions> = {}) {
  const seen: (Pick<IncomingMessage, 'url' | 'headers'> & { body: string; at: number })[] = [];
  server = createServer(async (request, response) => {
    seen.push({ url: request.url, headers: request.headers, body: await text(request), at: Date.now() });
    replies[seen.length - 1](response);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/base/`;
  return { client: new SsrClient({ url, ...options }), seen };
}

describe('requests', () => {
  it('sends bigints exactly, and NaN as what it is', async () => {
    const { client, seen } = await scripted([job('queued')], { apiKey: 'secret' });
    await client.submit({ items: [9007199254740993n, { value: 0.1 }], epsilon: NaN });
    expect(seen[0]).toMatchObject({
      url: '/base/v1/jobs',
      headers: { authorization: 'Bearer secret' },
      body: '{"items":["9007199254740993",{"value":0.1}],"epsilon":"NaN"}',
    });
  });

  it('does not take an empty id for the list of jobs', async () => {
    const { client, seen } = await scripted([json(404, {})]);
    await expect(client.get('')).rejects.toThrow(ApiError);
    expect(seen[0].url).toBe('/base/v1/jobs/%20');
  });

  it('says that it needs a url', () => {
    expect(() => new SsrClient({} as ClientOptions)).toThrow(/needs a url/);
  });

  it('escapes options and ids in the URL', async () => {
    const { client, seen } = await scripted([job('queued'), job('queued')]);
    await client.submitFile('1\n2\n', { column: 'a&b', epsilon: 0, sheet: undefined });
    await client.get('a/b?c');
    expect(seen.map(({ url }) => url)).toEqual(['/base/v1/jobs?column=a%26b&epsilon=0', '/base/v1/jobs/a%2Fb%3Fc']);
  });

  it("tells the server what a file's name says, so that it reads the file as ssr solve would", async () => {
    const { client, seen } = await scripted([job('queued'), job('queued'), job('queued')]);
    await client.submitFile('1,2', { fileName: 'a.CSV' });
    await client.submitFile(new File(['1,2'], 'a.tsv'));
    await client.submitFile('1,2', { fileName: 'a.txt' });
    expect(seen.map(({ url, headers }) => `${url} ${headers['content-type']}`)).toEqual([
      '/base/v1/jobs text/csv',
      '/base/v1/jobs text/tab-separated-values',
      '/base/v1/jobs application/octet-stream',
    ]);
  });

  it('throws a refusal with its details, at once', async () => {
    const { client, seen } = await scripted([json(400, { detail: 'Bad epsilon.', field: 'epsilon' })]);
    const error = await client.submit({ items: [] }).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(ApiError);
    expect(error).toMatchObject({ status: 400, message: 'Bad epsilon.', problem: { field: 'epsilon' } });
    expect(seen).toHaveLength(1);
  });

  it("makes sense of a proxy's error page", async () => {
    const { client } = await scripted([(response) => response.writeHead(502).end('<html>')], { retries: 0 });
    await expect(client.get('j')).rejects.toThrow('The server answered 502 Bad Gateway.');
  });
});

describe('retries', () => {
  it('repeats a submit under one key, and gives the next submit another', async () => {
    const { client, seen } = await scripted([hangUp, json(503, {}), job('queued'), job('queued')]);
    await client.submit({ items: [1, 2] });
    await client.submit({ items: [1, 2] });
    const [first, ...later] = seen.map(({ headers }) => headers['idempotency-key']);
    expect(later.map((key) => key === first)).toEqual([true, true, false]);
  });

  it('waits as long as Retry-After asks', async () => {
    const { client, seen } = await scripted([json(429, {}, { 'retry-after': '1' }), job('queued')]);
    await client.get('j');
    expect(seen[1].at - seen[0].at).toBeGreaterThanOrEqual(1000);
  });

  it('hands a long Retry-After to the caller', async () => {
    const { client } = await scripted([json(429, {}, { 'retry-after': '3600' })]);
    await expect(client.get('j')).rejects.toMatchObject({ status: 429, retryAfterSeconds: 3600 });
  });

  it('gives up after the given number', async () => {
    const { client, seen } = await scripted([hangUp, hangUp], { retries: 1 });
    await expect(client.get('j')).rejects.toBeInstanceOf(ConnectionError);
    expect(seen).toHaveLength(2);
  });

  it('does not repeat a resume that may have been carried out', async () => {
    const { client, seen } = await scripted([json(503, {}), hangUp]);
    await expect(client.resume('j')).rejects.toBeInstanceOf(ConnectionError);
    expect(seen).toHaveLength(2);
  });

  it("rejects with the signal's reason while it waits to retry", async () => {
    const controller = new AbortController();
    const reason = new Error('enough');
    const onRetry = () => queueMicrotask(() => controller.abort(reason));
    const { client } = await scripted([json(429, {}, { 'retry-after': '60' })], { onRetry });
    await expect(client.get('j', { signal: controller.signal })).rejects.toBe(reason);
  });
});

describe('following a job', () => {
  it('waits through more failures than a single call would', async () => {
    const { client } = await scripted([job('queued'), hangUp, hangUp, job('running'), job('timed-out')], {
      retries: 1,
    });
    await expect(client.wait('j')).resolves.toMatchObject({ status: 'timed-out' });
  });

  it('watches across a broken stream, and passes over comments and unknown events', async () => {
    const { client } = await scripted([
      (response) => response.end(`: hello\n\n${event('progress', 'running')}event: answer\ndata: {"sta`),
      (response) => response.write(event('news', 'running') + event('answer', 'running') + event('end', 'completed')),
    ]);
    const events = [];
    for await (const { type, job } of client.watch('j')) events.push(`${type} ${job.status} ${job.name}`);
    expect(events).toEqual(['progress running é', 'answer running é', 'end completed é']);
  });

  it('closes the stream when the caller leaves the loop', async () => {
    let closed: Promise<unknown> | undefined;
    const { client } = await scripted([
      (response) => {
        closed = once(response, 'close');
        response.write(event('progress', 'running'));
      },
    ]);
    for await (const { type } of client.watch('j')) if (type === 'progress') break;
    await expect(closed).resolves.toEqual([]);
  });
});
