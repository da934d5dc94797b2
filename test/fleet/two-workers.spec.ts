import { cleanUp, waitFor } from '../support/index.js';
import { deploy } from './support/deployment.js';
import { expectProved } from './support/fleet.js';
import { dense, optimumOf } from './support/instances.js';

afterEach(cleanUp);

it('shares one job from the API between two worker processes, which count and log their parts', async () => {
  const items = dense(41);
  const { client, solve, workers } = await deploy(2, { SSR_WORKER_PORT: '0', SSR_SUBJOB_MS: '5' });
  const job = await solve({ items, epsilon: 0 });
  expectProved(job, optimumOf(items));

  const shares = await waitFor('both reports', async () => {
    const counts = (await client.workers()).workers.map(({ subjobsDone }) => subjobsDone);
    return counts[0] + counts[1] === job.progress.subjobsTotal && counts;
  });
  expect(Math.min(...shares)).toBeGreaterThan(1);

  const counted: number[] = [];
  for (const worker of workers) {
    const [, url] = await worker.waitForOutput(/"url":"([^"]+)"/);
    const metrics = await (await fetch(`${url}/metrics`)).text();
    counted.push(Number(/^ssr_worker_subjobs_total\{outcome="finished"\} (\d+)$/m.exec(metrics)?.[1]));
  }
  expect(counted.sort()).toEqual(shares.sort());

  const exits = await Promise.all(workers.map((worker) => worker.stop()));
  const logs = exits.flatMap(({ stderr }) => stderr.trim().split('\n')).map((line) => JSON.parse(line));
  expect(logs.filter(({ msg }) => msg === 'A job ended')).toMatchObject([{ jobId: job.id, status: 'completed' }]);
});
