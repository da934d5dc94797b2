import { createHash } from 'node:crypto';
import type { Page } from 'playwright-core';
import { SsrClient } from '@ssr/client';
import type { JobRequest } from '@ssr/contract';
import { spawnServer, spawnSsr, startRedis } from '../../support/index.js';

export type Server = Awaited<ReturnType<typeof startServer>>;

/** A real API on a real Redis: `serve` comes with a worker of one thread, and `api` with none. */
export async function startServer(command: 'serve' | 'api', settings: NodeJS.ProcessEnv = {}) {
  const redis = await startRedis();
  const env = { REDIS_URL: redis.url, SSR_THREADS: '1', ...settings };
  let api = await spawnServer(command, [], { env });
  const { url } = api;
  const client = new SsrClient({ url, apiKey: settings.SSR_ADMIN_KEYS });
  return {
    url,
    redis,
    client,
    jobUrl: ({ id }: { id: string }) => `${url}/#/jobs/${id}`,
    shownJob: (page: Page) => client.get(page.url().split('/').at(-1)!),
    solve: async (request: JobRequest) => client.wait((await client.submit(request)).id),
    addWorker: () => spawnSsr(['worker'], { env }),
    kill: () => api.stop('SIGKILL'),
    async restart() {
      api = await spawnServer(command, [], { env: { ...env, SSR_PORT: new URL(url).port } });
    },
  };
}

/** The same random-looking values on every run. */
export function seededValues(count: number, bits: number) {
  const hashOf = (index: number) => createHash('sha256').update(String(index)).digest('hex');
  return Array.from({ length: count }, (_, index) => String(1n + BigInt.asUintN(bits, BigInt(`0x${hashOf(index)}`))));
}

/** Hours of work. The limit only keeps a failed test from leaving it to run. */
export const ENDLESS: JobRequest = { items: seededValues(60, 128), epsilon: 0, timeLimitSeconds: 60 };

/** Its one best answer is 46 against 20 + 25. */
export const FIVE_ITEMS: JobRequest = {
  items: Object.entries({ Apples: 20, Pears: 25, Plums: 46, Figs: 200, Dates: 900 }).map(([label, value]) => ({
    label,
    value,
  })),
  epsilon: 0,
};
