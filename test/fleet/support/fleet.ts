import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Job } from '@ssr/contract';
import { JobStore, type JobStoreOptions, type Submission } from '@ssr/jobs';
import { connectRedis, parseRedisUrl } from '@ssr/redis';
import { onCleanUp, quickFile, spawnNode, startRedis, tempFolder, waitFor } from '../../support/index.js';
import { submission } from './instances.js';

/** Only the tasks of a long stage count as `subjob`. Scripts leave alone the short stages that come before it. */
type StepKind = 'opening' | 'plan' | 'subjob';

/** What the workers' threads do besides solving. */
export interface Script {
  /** Each subjob also sleeps this long, so that a job lasts without using the processor. */
  subjobMs?: number;
  /** These steps wait until the script changes or they are stopped. */
  hold?: { kind: StepKind; task?: number };
  /** The opening gives no answer, as may happen under rules. */
  findsNothing?: boolean;
  fault?: { kind: StepKind; task?: number; how: 'throw' | 'budget' | 'exit' | 'memory'; times?: number };
  /** New threads of this process exit while they load. */
  exitOnLoadIn?: number;
}

export interface Step {
  event: 'start' | 'end' | 'stopped';
  pid: number;
  jobId: string;
  kind: StepKind;
  stage?: string;
  task?: number;
  /** The stage that a plan follows. */
  after?: string;
}

export type TestFleet = Awaited<ReturnType<typeof startFleet>>;

export const SHORT_LOCK = { SSR_LOCK_MS: '600' };

export async function openStore(url: string, options: Partial<JobStoreOptions> = {}) {
  const address = parseRedisUrl(url);
  const [redis, subscriber] = await Promise.all([connectRedis(address, { failFast: true }), connectRedis(address)]);
  const errors: unknown[] = [];
  const defaults = { prefix: '{ssr}', backlogLimit: 1000, retentionSeconds: 3600 };
  const store = new JobStore({ redis, subscriber, onError: (error) => errors.push(error), ...defaults, ...options });
  onCleanUp(async () => {
    await store.close();
    redis.disconnect();
    subscriber.disconnect();
  });
  return { store, client: redis, errors };
}

/** A Redis, a store as the API has it, and the means to start real worker processes. */
export async function startFleet(options: Partial<JobStoreOptions> & { redisOptions?: string[] } = {}) {
  const redis = await startRedis(options.redisOptions);
  const { store, client, errors } = await openStore(redis.url, options);
  const folder = tempFolder();
  const script = (next: Script) => {
    writeFileSync(join(folder, 'next.json'), JSON.stringify(next));
    renameSync(join(folder, 'next.json'), join(folder, 'script.json'));
  };
  script({});
  writeFileSync(join(folder, 'steps.jsonl'), '');
  const steps = (like: Partial<Step> = {}): Step[] =>
    readFileSync(join(folder, 'steps.jsonl'), 'utf8')
      .split('\n')
      .slice(0, -1)
      .map((line) => JSON.parse(line))
      .filter((step) => Object.entries(like).every(([name, value]) => step[name] === value));
  const spawnWorker = (env: NodeJS.ProcessEnv = {}) =>
    spawnNode([quickFile(fileURLToPath(new URL('./worker-main.js', import.meta.url)))], {
      env: { REDIS_URL: redis.url, SCRIPT_FOLDER: folder, SSR_THREADS: '1', SSR_SUBJOB_MS: '1', ...env },
    });
  const get = (id: string) => store.get(id, null);
  const until = (id: string, what: string, holds: (job: Job) => unknown) =>
    waitFor(what, async () => {
      const job = await get(id);
      return holds(job) ? job : null;
    });

  return {
    redis,
    store,
    client,
    errors,
    script,
    steps,
    spawnWorker,
    get,
    until,
    async startWorker(env?: NodeJS.ProcessEnv) {
      const worker = spawnWorker(env);
      await worker.waitForOutput(/The worker is ready/);
      return worker;
    },
    async submit(items: unknown[], extra?: Partial<Submission>, solveOptions?: object) {
      return (await store.submit(submission(items, extra, solveOptions))).job.id;
    },
    /** Deletes every job, and ends the script. */
    async clear() {
      for (const { id } of (await store.list(null, { limit: 1000 })).jobs) await store.delete(id, null);
      script({});
    },
    ended: (id: string) => store.waitUntilEnded(id, null, 50),
    untilStep: (like: Partial<Step>) => waitFor(`a step like ${JSON.stringify(like)}`, () => steps(like).at(-1)),
    /** Waits until `count` more subjobs of the job are done. */
    async advanced(id: string, count = 1) {
      const { subjobsDone } = (await get(id)).progress;
      return until(id, `${count} more subjobs`, (job) => job.progress.subjobsDone >= subjobsDone + count);
    },
    /** Every key that names the job, and every index or queue that lists it. */
    async tracesOf(id: string) {
      const traces: string[] = [];
      for (const key of await client.keys('*')) {
        const type = await client.type(key);
        const content = await {
          zset: () => client.zrange(key, '0', '-1'),
          list: () => client.lrange(key, 0, -1),
          set: () => client.smembers(key),
          string: () => client.get(key),
        }[type]?.();
        if (`${key} ${content}`.includes(id)) traces.push(key);
      }
      return traces;
    },
  };
}

/** Checks that the job was proved, with every planned subjob counted once. */
export function expectProved(job: Job, optimum: object) {
  expect(job).toMatchObject({ status: 'completed', error: null, result: optimum });
  expect(job.progress.subjobsDone).toBe(job.progress.subjobsTotal);
}
