import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { SsrClient } from '@ssr/client';
import {
  builtFile,
  freePort,
  newCallbackSecret,
  quickFile,
  spawnNode,
  spawnSsr,
  startReceiver,
  startRedis,
  tempFolder,
  type TestProcess,
} from '../../support/index.js';
import { startProxy, type TestProxy } from '../../support/proxy.js';

export const KEYS = ['one', 'two'];
export const LOCK_MS = 2000;
const STOP_MS = 30_000;
/** Subjobs sleep besides solving, so that faults strike jobs in mid-stage without a busy processor. */
const SUBJOB_SLEEP_MS = 40;

/** An API or a worker, with its own path to Redis. */
export class Member {
  process!: TestProcess;
  /** Exits that no fault asked for, and exits that did not come. */
  readonly mishaps: string[] = [];
  private isStopping = false;

  constructor(
    readonly proxy: TestProxy,
    private readonly spawn: () => TestProcess,
  ) {}

  /** It may well start while Redis is down. */
  async start() {
    this.isStopping = false;
    const process = (this.process = this.spawn());
    void process.exited.then(
      ({ code, stderr }) =>
        this.isStopping || this.mishaps.push(`Ended by ${code ?? process.endingSignal()}:\n${stderr.slice(-2000)}`),
    );
    await process.waitForOutput(/The API is listening|The worker is ready/);
    return this;
  }

  async restart(signal: NodeJS.Signals) {
    this.isStopping = true;
    const { process } = this;
    const overdue = setTimeout(() => {
      this.mishaps.push(`It still ran long after ${signal}:\n${process.output.stderr.slice(-2000)}`);
      process.signal('SIGKILL');
    }, STOP_MS);
    await process.stop(signal);
    clearTimeout(overdue);
    await this.start();
  }
}

export type ChaosFleet = Awaited<ReturnType<typeof startChaosFleet>>;

/** A durable Redis, two APIs and three workers, whose threads log each step. See scripted-thread.js. */
export async function startChaosFleet() {
  const [redis, receiver] = [await startRedis(), await startReceiver()];
  const callbacks = { SSR_CALLBACK_ORIGINS: receiver.origin, SSR_CALLBACK_SECRET: newCallbackSecret() };
  const folder = tempFolder();
  const stepLog = join(folder, 'steps.jsonl');
  writeFileSync(join(folder, 'script.json'), JSON.stringify({ subjobMs: SUBJOB_SLEEP_MS }));
  writeFileSync(stepLog, '');

  async function member(spawn: (options: object) => TestProcess, settings: object) {
    const proxy = await startProxy(redis.path);
    const env = { REDIS_URL: proxy.url, SSR_LOCK_MS: String(LOCK_MS), ...callbacks, ...settings };
    return new Member(proxy, () => spawn({ env })).start();
  }
  const api = (port: number) =>
    member((options) => spawnSsr(['api'], options), { SSR_PORT: String(port), SSR_API_KEYS: KEYS.join() });
  const workerMain = quickFile(builtFile('../test/fleet/support/worker-main.js'));
  const worker = (threads: string) =>
    member((options) => spawnNode([workerMain], options), {
      SCRIPT_FOLDER: folder,
      SSR_THREADS: threads,
      SSR_SUBJOB_MS: '1',
    });

  const ports = [await freePort(), await freePort()];
  const [apis, workers] = await Promise.all([Promise.all(ports.map(api)), Promise.all(['1', '1', '2'].map(worker))]);
  const clientsOf = (apiKey: string) =>
    ports.map((port) => new SsrClient({ url: `http://127.0.0.1:${port}`, apiKey, retries: 0 }));
  return { redis, receiver, apis, workers, stepLog, clientsOf };
}
