import { cpSync, renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { apiAt, expectProblem, randomItems } from '../api/support.js';
import { ENDLESS, ROOT } from '../cli/support.js';
import { expectProved, startFleet } from '../fleet/support/fleet.js';
import { MEDIUM, optimumOf } from '../fleet/support/instances.js';
import { cleanUp, spawnNode, startRedis, tempFolder, waitFor } from '../support/index.js';

const probe = (process) => Promise.all(['/healthz', '/readyz'].map(async (path) => (await process.get(path)).status));

afterAll(cleanUp);

describe('a damaged installation', () => {
  const folder = tempFolder();
  const file = (path: string) => join(folder, 'dist', path);
  const ssr = (args: string[], options) => spawnNode([file('apps/cli/src/main.js'), ...args], options);
  let env;

  beforeAll(async () => {
    cpSync(join(ROOT, 'dist'), file(''), { recursive: true, filter: (path) => !path.endsWith('.d.ts') });
    for (const name of ['package.json', 'node_modules']) symlinkSync(join(ROOT, name), join(folder, name));
    env = { REDIS_URL: (await startRedis()).url, SSR_PORT: '0', SSR_THREADS: '1' };
  });

  it('stops the start of a worker', async () => {
    rmSync(file('libs/threads/src/thread.js'));
    const { code, stderr } = await ssr(['worker'], { env }).exited;
    expect([code, stderr]).toEqual([1, expect.stringMatching(/^error: A thread could not start: .*thread\.js/m)]);
  });

  it('ends `ssr solve` with its best answer and the cause', async () => {
    writeFileSync(file('apps/cli/src/chunks/thread.js'), '');
    const args = ['solve', '-', '--epsilon', '0', '--threads', '6', '--json'];
    const { code, stdout, stderr } = await ssr(args, { input: ENDLESS }).exited;
    expect([code, JSON.parse(stdout).guarantee]).toEqual([1, 'none']);
    expect(stderr).toMatch(/best answer so far.*A thread could not start: .*thread\.js/);
  });

  it('gives 503 from the API and its probes, until it is mended', async () => {
    const thread = file('apps/api/src/bulk/thread.js');
    renameSync(thread, `${thread}.away`);
    const server = ssr(['api'], { env });
    const api = apiAt((await server.waitForOutput(/"url":"([^"]+)"/))[1]);
    const large = { items: randomItems(2000, 64) };
    for (const response of await Promise.all([1, 2, 3].map(() => api.post('/v1/jobs', large)))) {
      expectProblem(response, 503, /cannot start its threads/);
    }
    await server.waitForOutput(/"error".*thread\.js.*The API cannot start its threads/);
    expect(await probe(api)).toEqual([503, 503]);

    renameSync(`${thread}.away`, thread);
    await server.waitForOutput(/can start its threads again/);
    expect(await probe(api)).toEqual([200, 200]);
    expect((await api.submit(large)).status).toBe('queued');
  });
});

it('hands back its work while a running worker cannot replace a thread, and then rejoins', async () => {
  const fleet = await startFleet();
  const broken = await fleet.startWorker({ SSR_WORKER_PORT: '0', SSR_LOCK_MS: '600000' });
  const probes = apiAt((await broken.waitForOutput(/"url":"([^"]+)"/))[1]);
  const workerCount = async () => (await fleet.store.fleet()).workers.length;
  fleet.script({ fault: { kind: 'subjob', task: 2, how: 'exit' }, exitOnLoadIn: broken.pid });
  const id = await fleet.submit(MEDIUM);
  await broken.waitForOutput(/"error".*exited while it loaded.*takes no work/);
  expect(await probe(probes)).toEqual([503, 503]);
  await waitFor('it to leave the fleet', async () => (await workerCount()) === 0);

  fleet.script({ exitOnLoadIn: broken.pid });
  const healthy = await fleet.startWorker();
  expectProved(await fleet.ended(id), optimumOf(MEDIUM));
  await healthy.stop();

  fleet.script({});
  expect((await fleet.ended(await fleet.submit([20, 25, 46]))).status).toBe('completed');
  expect([await probe(probes), await workerCount()]).toEqual([[200, 200], 1]);
});
