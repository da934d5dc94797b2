import { setTimeout as sleep } from 'node:timers/promises';
import type { WorkerHost } from '@nestjs/bullmq';
import { Inject, Injectable, type OnApplicationBootstrap } from '@nestjs/common';
import { WorkStore } from '@ssr/jobs';
import type { Worker } from 'bullmq';
import { Presence } from './presence.js';
import { WorkerContext } from './worker-context.js';

/** The token of the processors of every queue. */
export const PROCESSORS = Symbol('processors');

const QUIET_MS = 5000;
const REST_MS = 500;
const REDIS_POLL_MS = 250;

/** The time in which a worker takes work from the queues. */
@Injectable()
export class Shift implements OnApplicationBootstrap {
  private hasBegun = false;
  private lastComplaint = { message: '', at: 0 };

  constructor(
    private readonly context: WorkerContext,
    private readonly store: WorkStore,
    private readonly presence: Presence,
    @Inject(PROCESSORS) private readonly processors: WorkerHost[],
  ) {}

  onApplicationBootstrap(): void {
    for (const worker of this.workers) {
      worker.on('error', (error) => {
        this.complain(error);
        if (error.name === 'ReplyError' && this.hasBegun && !worker.isPaused()) void this.rest(worker);
      });
    }
  }

  /** Throws unless the worker takes work, or will as soon as Redis lets it. */
  checkOn(): void {
    if (this.hasNoThreads) throw new Error('The worker cannot start its threads. Its log says why.');
    if (this.hasBegun && !this.workers.every((worker) => worker.isRunning() || worker.isPaused())) {
      throw new Error('The worker is not taking work.');
    }
  }

  /** Waits until Redis can be used, and starts to take work. False if the worker was stopped first. */
  async begin(): Promise<boolean> {
    const { stopping, solver } = this.context;
    while (!stopping.aborted && (this.hasNoThreads || !(await this.isRedisReady()))) await sleep(REDIS_POLL_MS);
    if (stopping.aborted) return false;
    this.hasBegun = true;
    solver.threads?.on('broken', (failure) => this.standDown(failure)).on('mended', () => this.standUp());
    const joining = this.join();
    for (const worker of this.workers) worker.run().catch((error: unknown) => this.complain(error as Error));
    await joining;
    return true;
  }

  /** Waits until each job in hand is back in its queue. */
  async end(): Promise<void> {
    this.store.close();
    const closing = this.workers.map((worker) => worker.close(!this.hasBegun));
    await Promise.all([this.hasBegun && this.presence.leave(), ...closing]);
  }

  private get workers(): Worker[] {
    return this.processors.map(({ worker }) => worker);
  }

  private get hasNoThreads(): boolean {
    return Boolean(this.context.solver.threads?.failure);
  }

  private async isRedisReady(): Promise<boolean> {
    try {
      await this.store.checkReady();
      return true;
    } catch (error) {
      this.complain(error as Error);
      return false;
    }
  }

  /** A full Redis refuses the first heartbeat. A later one then joins. */
  private join(): Promise<void> {
    return this.presence.join().catch((error: unknown) => this.complain(error as Error));
  }

  /** The steps in hand have been rejected, and `Deliveries` hands them back. */
  private standDown({ message }: Error): void {
    this.context.logger.error({ cause: message }, 'The worker cannot start its threads, and takes no work');
    for (const worker of this.workers) void worker.pause(true);
    this.presence.leave().catch((error: unknown) => this.complain(error as Error));
  }

  private standUp(): void {
    this.context.logger.info('The worker can start its threads again');
    for (const worker of this.workers) this.resume(worker);
    void this.join();
  }

  /** When Redis refuses a command, as a full one does, BullMQ would ask again without a pause. */
  private async rest(worker: Worker): Promise<void> {
    await worker.pause(true);
    await sleep(REST_MS, undefined, { ref: false });
    this.resume(worker);
  }

  private resume(worker: Worker): void {
    if (worker.closing || this.hasNoThreads) return;
    worker.resume().catch((error: unknown) => this.complain(error as Error));
  }

  private complain({ message }: Error): void {
    // The connection reports an outage itself, once.
    if (this.context.redis.status !== 'ready') return;
    if (message === this.lastComplaint.message && Date.now() - this.lastComplaint.at < QUIET_MS) return;
    this.lastComplaint = { message, at: Date.now() };
    this.context.logger.warn({ cause: message }, 'The queue reported an error');
  }
}
