import { setTimeout as sleep } from 'node:timers/promises';
import { SsrClient } from '@ssr/client';
import { connectRedis, locateRedis } from '@ssr/redis';
import { guaranteed, type Bench, type Trial } from './bench.js';
import type { Case } from './case.js';
import type { Child } from './child.js';

const START_SECONDS = 60;

/** A real API on a private Redis, and one-thread worker processes, all on this machine. */
export class Fleet {
  readonly client: SsrClient;
  private readonly workers: Child[] = [];

  private constructor(
    private readonly bench: Bench,
    private readonly dataDir: string,
    readonly url: string,
  ) {
    this.client = new SsrClient({ url, retries: 0 });
  }

  /** Starts a fleet with no workers, and stops it once `use` is done. */
  static async with<Value>(bench: Bench, use: (fleet: Fleet) => Promise<Value>): Promise<Value> {
    const dataDir = bench.scratch.newPath();
    const server = bench.ssr('serve', '--no-worker', '--port', '0', '--data-dir', dataDir);
    let fleet: Fleet | undefined;
    try {
      const [url] = await started(server, () => /http:\/\/127\.0\.0\.1:\d+/.exec(server.stdout + server.stderr));
      fleet = new Fleet(bench, dataDir, url);
      return await use(fleet);
    } finally {
      await Promise.all(fleet?.workers.map((worker) => worker.stop()) ?? []);
      await server.stop();
    }
  }

  async addWorker(): Promise<void> {
    const worker = this.bench.ssr('worker', '--threads', '1', '--data-dir', this.dataDir);
    this.workers.push(worker);
    await started(worker, async () => (await this.client.workers()).workers.length === this.workers.length || null);
  }

  /** The time runs from the submit to the answer that the job has ended. */
  async prove(subject: Case, capSeconds: number): Promise<Trial> {
    const start = performance.now();
    const request = { items: subject.values, ...subject.options, epsilon: 0, timeLimitSeconds: capSeconds };
    const { id } = await this.client.submit(request);
    const { status, error } = await this.client.wait(id);
    const seconds = (performance.now() - start) / 1000;
    if (status === 'timed-out') return `over ${capSeconds} s`;
    if (status !== 'completed') throw new Error(`A job ended as ${status}: ${error ?? 'no cause given'}`);
    const verdict = guaranteed(subject.judgeResult('the fleet', await this.client.result(id), '0'));
    return { seconds, peakBytes: this.peakBytes, verdict };
  }

  /** Of the largest worker process. */
  get peakBytes(): number {
    return Math.max(...this.workers.map((worker) => worker.peakBytes));
  }

  async redisBytes(): Promise<number> {
    const redis = await connectRedis(await locateRedis({ redis: null, dataDir: this.dataDir }));
    try {
      return Number(/used_memory:(\d+)/.exec(await redis.info('memory'))?.[1]);
    } finally {
      redis.disconnect();
    }
  }
}

async function started<Sign>(child: Child, look: () => Sign | null | Promise<Sign | null>): Promise<Sign> {
  const deadline = performance.now() + 1000 * START_SECONDS;
  while (!child.hasEnded && performance.now() < deadline) {
    const sign = await look();
    if (sign !== null) return sign;
    await sleep(50);
  }
  throw child.failure();
}
