import { join } from 'node:path';
import { apiAt } from '../api/support.js';
import { ROOT } from '../cli/support.js';
import { dense } from '../fleet/support/dense.js';
import { spawnNode, spawnSsr, waitFor, type SpawnOptions } from '../support/index.js';

/** A built checkout, and the means to run it. */
function version(folder: string, spawn: typeof spawnSsr) {
  // Short subjobs give a small instance a long sweep.
  const settings = { SSR_THREADS: '1', SSR_SUBJOB_MS: '10', SSR_LOCK_MS: '3000', SSR_PORT: '0' };
  return {
    folder,
    run: (args: string[], options?: SpawnOptions) => spawn(args, { cwd: RELEASE_FOLDER, ...options }).exited,
    async server(args: string[], env: NodeJS.ProcessEnv = {}) {
      const server = spawn(args, { env: { ...settings, ...env } });
      const [, url] = await server.waitForOutput(/"url":"(http[^"]+)","msg":"The API is listening"/);
      const api = apiAt(url);
      const job = async (id: string) => (await api.get(`/v1/jobs/${id}`)).json;
      const stages = async (id: string) => (await api.get(`/v1/jobs/${id}/activity`)).json.stages;
      return {
        ...server,
        ...api,
        job,
        stages,
        ended: (id: string) => waitFor('the end', async () => (await job(id)).finishedAt && job(id), 120_000),
        /** Waits until a long stage is under way. */
        inLongStage: (id: string) =>
          waitFor('a long stage', async () => {
            const stage = (await stages(id)).at(-1);
            return stage.subjobsTotal > 60 && stage.subjobsDone > 2 && stage;
          }),
      };
    },
    async worker(env: NodeJS.ProcessEnv) {
      const worker = spawn(['worker'], { env: { ...settings, ...env } });
      const [, id] = await worker.waitForOutput(/"workerId":"([^"]+)".*The worker is ready/);
      return { ...worker, id };
    },
  };
}

const RELEASE_FOLDER = process.env.RELEASE_FOLDER!;
export const released = version(RELEASE_FOLDER, (args, options) =>
  spawnNode([join(RELEASE_FOLDER, 'dist/apps/cli/src/main.js'), ...args], options),
);
export const current = version(ROOT, spawnSsr);

/** About a second of sweeping. */
export const SWEEP = { items: dense(35).map(String), epsilon: 0 };

/** What the release proves for `SWEEP`, on one thread with no queue. */
export async function releasedOptimum() {
  const args = ['solve', '-', '--epsilon', '0', '--threads', '1', '--json'];
  const { ratio, guarantee, difference, heavy, light } = JSON.parse(
    (await released.run(args, { input: SWEEP.items.join('\n') })).stdout,
  );
  expect(guarantee).toBe('optimal');
  return { ratio, guarantee, difference, heavy: { sum: heavy.sum }, light: { sum: light.sum } };
}
