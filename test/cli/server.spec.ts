import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { builtFile, cleanUp, freePort, spawnSsr, tempFolder, waitFor } from '../support/index.js';
import { ENDLESS, spawnOnTerminal, ssr } from './support.js';

const { SsrClient } = await import(pathToFileURL(builtFile('libs/library/src/index.js')).href);

const KEY = 'a-key-for-the-tests-only';

let dataDir: string;
let server: ReturnType<typeof spawnSsr>;
let env: { SSR_URL: string; SSR_API_KEY: string };

const client = (args: string[], input?: string) => ssr(args, { env, input });
const json = async (args: string[], input?: string) => JSON.parse((await client([...args, '--json'], input)).stdout);

beforeAll(async () => {
  dataDir = tempFolder();
  server = spawnSsr(['serve', '--port', '0', '--threads', '1', '--data-dir', dataDir], {
    env: { SSR_ADMIN_KEYS: KEY },
  });
  const [, url] = await server.waitForOutput(/The console is at (\S+)/);
  env = { SSR_URL: url, SSR_API_KEY: KEY };
});

afterAll(cleanUp);

it('prints a curl line that solves an instance, and never the key', async () => {
  const [, url, body] = await server.waitForOutput(
    /curl '(\S+)' -H "Authorization: Bearer \$SSR_API_KEY" .* -d '(.+)'/,
  );
  const headers = { authorization: `Bearer ${KEY}`, 'content-type': 'application/json' };
  const response = await fetch(url, { method: 'POST', headers, body });
  expect(await response.json()).toMatchObject({ status: 'completed', result: { guarantee: 'optimal' } });
  expect(server.output.stdout + server.output.stderr).not.toContain(KEY);
});

it('submits a file, waits, and prints what ssr solve prints', async () => {
  const args = ['examples/estate.csv', '--problem', 'partition'];
  const [remote, local] = await Promise.all([client(['submit', ...args, '--wait']), ssr(['solve', ...args])]);
  expect(remote).toMatchObject({ code: 0, stderr: '', stdout: expect.stringMatching(/Status +completed/) });
  expect(remote.stdout).toContain(local.stdout);
});

it('fetches the lists that a large job omits', async () => {
  const input = Array.from({ length: 1500 }, (_, index) => index + 1).join('\n');
  const { id, result } = await json(['submit', '-', '--problem', 'partition', '--wait'], input);
  expect(result.heavy.items.length + result.light.items.length).toBe(1500);
  const [whole, csv] = await Promise.all([json(['result', id]), client(['result', id, '--csv'])]);
  expect(whole).toEqual(result);
  expect(csv.stdout.trim().split('\n')).toHaveLength(1501);
});

it('takes a job through its life', async () => {
  const id = (await client(['submit', '-', '--epsilon', '0', '--name', 'long\u202e'], ENDLESS)).stdout.trim();
  const waiting = spawnOnTerminal(['status', id, '--wait'], { env });
  await waiting.waitForOutput(/best ratio 1/);
  expect(await waiting.stop('SIGINT')).toMatchObject({ code: 1, stderr: expect.stringContaining(`ssr cancel ${id}`) });

  const [jobs, workers] = await Promise.all([client(['jobs', '--status', 'running']), client(['workers'])]);
  expect(jobs.stdout).toMatch(new RegExp(`^ID .*\\n${id} +running .* long\\\\u202e\\n$`));
  expect(workers.stdout).toMatch(/[01] of 1 [^]*0 jobs queued, 1 running/);

  expect((await client(['cancel', id])).stdout).toMatch(/Status +cancelled[^]+Guarantee +none/);
  expect(await json(['resume', id, '--time-limit', '0.5', '--wait'])).toMatchObject({ status: 'timed-out' });
  expect(await client(['delete', id])).toEqual({ code: 0, stdout: '', stderr: '' });
  expect(await client(['status', id])).toMatchObject({ code: 1, stdout: '' });
});

it("follows a job with the library's client", async () => {
  const api = new SsrClient({ url: env.SSR_URL, apiKey: KEY });
  const request = { items: ENDLESS.split('\n').map(BigInt), epsilon: 0 };
  expect((await api.preview(request)).input.count).toBe(request.items.length);
  const { id } = await api.submit(request, { idempotencyKey: 'one' });
  expect((await api.submit(request, { idempotencyKey: 'one' })).id).toBe(id);
  const types = [];
  for await (const { type, job } of api.watch(id)) {
    types.push(type);
    if (job.result && job.status === 'running') await api.cancel(id);
  }
  expect(types.indexOf('end')).toBe(types.length - 1);
  expect(await api.wait(id)).toMatchObject({ status: 'cancelled', result: { guarantee: 'none' } });
  expect((await api.activity(id)).improvements.length).toBeGreaterThan(0);
});

it('tells bad input from other failures', async () => {
  const nobody = `http://127.0.0.1:${await freePort()}`;
  const runs = await Promise.all([
    client(['submit', '-'], '5\n-6\n7'),
    ssr(['serve', '--port', 'eighty']),
    client(['jobs', '--api-key', 'wrong']),
    client(['jobs', '--url', nobody]),
    ssr(['serve', '--port', '0', '--data-dir', dataDir]),
    ssr(['api', '--port', new URL(env.SSR_URL).port, '--data-dir', dataDir]),
  ]);
  expect(runs.map(({ code, stderr }) => [code, stderr])).toEqual([
    [2, expect.stringMatching(/negative[^]+--negatives/)],
    [2, expect.stringMatching(/^error: --port /)],
    [1, expect.stringMatching(/SSR_API_KEY/)],
    [1, expect.stringMatching(/ECONNREFUSED[^]+ssr serve/)],
    [1, expect.stringMatching(/Another "ssr serve"/)],
    [1, expect.stringMatching(/^error: .*in use.*\n$/m)],
  ]);
});

it('stops at a signal while it still waits for Redis', async () => {
  const worker = spawnSsr(['worker'], { env: { REDIS_URL: `redis://127.0.0.1:${await freePort()}` } });
  await worker.waitForOutput(/Redis/);
  expect((await worker.stop('SIGTERM')).code).toBe(0);
});

it('stops on Ctrl-C in mid-job, and takes its Redis along', async () => {
  const { id } = await json(['submit', '-', '--epsilon', '0'], ENDLESS);
  const api = new SsrClient({ url: env.SSR_URL, apiKey: KEY });
  await waitFor('the job to run', async () => (await api.get(id)).result);
  const socket = join(dataDir, 'redis/redis.sock');
  expect(existsSync(socket)).toBe(true);
  const { code, stderr } = await server.stop('SIGINT');
  expect([code, existsSync(socket)]).toEqual([0, false]);
  expect(stderr).not.toMatch(/"level":"error"/);
});
