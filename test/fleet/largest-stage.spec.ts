import { solve } from '../../dist/libs/library/src/index.js';
import { cleanUp, spawnSsr, waitFor } from '../support/index.js';
import { dense } from './support/dense.js';
import { deploy } from './support/deployment.js';

afterEach(cleanUp);

const MOST = Number.MAX_SAFE_INTEGER;
/** Each item is about 1.5 times the last, give or take 7%. No proof is in reach, so a stage gets the most tasks. */
const items = dense(300).map((bits, index) => {
  const noise = 0.07 * (Number(bits) / 2 ** 99 - 1);
  return BigInt(Math.round(1e12 * 1.5 ** index * (1 + noise)));
});
const request = { items, problem: 'partition', epsilon: 0 } as const;

it('runs, shows, cancels and resumes a job with a stage of 2⁵³ − 1 tasks', async () => {
  const { client, url } = await deploy(1);
  const { id } = await client.submit(request);
  const untilWorker = (what: string, count: number) =>
    waitFor(what, async () => {
      const stage = (await client.activity(id)).stages.at(-1)!;
      const [{ current }] = (await client.workers()).workers;
      return stage.subjobsTotal === MOST && stage.cells[0].worker && current.length === count && stage;
    });

  const { cells } = await untilWorker('a subjob of the stage', 1);
  expect(
    cells.flatMap(({ firstSubjob, subjobs, done }) => [firstSubjob, subjobs, done]).every(Number.isSafeInteger),
  ).toBe(true);
  expect(cells.reduce((total, { subjobs }) => total + subjobs, 0)).toBe(MOST);
  const { progress } = await client.get(id);
  expect(progress).toMatchObject({ fraction: expect.closeTo(0, 9), subjobsTotal: MOST, etaSeconds: 1e18 });
  expect((await spawnSsr(['status', id, '--url', url]).exited).stdout).toContain('0.0%, ETA over 1000 years');

  expect(await client.cancel(id)).toMatchObject({ status: 'cancelled', result: { guarantee: 'none' } });
  await untilWorker('the thread to stop', 0);
  expect((await client.workers()).backlog.subjobs).toBe(0);

  await client.resume(id);
  await untilWorker('the thread to go on', 1);
  expect(await client.get(id)).toMatchObject({ status: 'running', progress });

  await waitFor('a subjob to finish', async () => (await client.activity(id)).stages.at(-1)!.subjobsDone > 0);

  await client.submit(request);
  expect((await client.workers()).backlog.subjobs).toBe(MOST);
});

it('counts the subjobs of such a stage safely on this machine too', async () => {
  const planned = new AbortController();
  let total = 0;
  const onProgress = ({ subjobsTotal }) => (total = subjobsTotal) >= MOST && planned.abort();
  await solve(request, { threads: 1, signal: planned.signal, onProgress });
  expect(total).toBe(MOST);
});
