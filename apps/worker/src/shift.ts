import { setTimeout as sleep } from 'node:timers/promises';
import type { WorkerHost } from '@nestjs/bullmq';
import { Inject, Injectable } from '@nestjs/common';
import { WorkStore } from '@ssr/jobs';
import type { Worker } from 'bullmq';
import { Presence } from './presence.js';
import { WorkerContext } from './worker-context.js';

/** The token of the processors of every queue. */
export const PROCESSORS = Symbol('processors');

const QUIET_MS = 5000;
const REST_MS = 500;

/** The time in which a worker takes work from the queues. */
@Injectable()
export class Shift {
  private lastComplaint = { message: '', at: 0 };

  constructor(
    private readonly context: WorkerContext,
    private readonly store: WorkStore,
    private readonly presence: Presence,
    @Inject(PROCESSORS) private readonly processors: WorkerHost[],
  ) {}

  get isOn(): boolean {
    return this.workers.every((worker) => worker.isRunning() || worker.isPaused());
  }

  async begin(): Promise<void> {
    for (const worker of this.workers) {
      worker.on('error', (error) => {
        this.complain(error);
        if (error.name === 'ReplyError' && !worker.isPaused()) void rest(worker);
      });
    }
    await this.presence.join();
    for (const worker of this.workers) worker.run().catch((error: unknown) => this.complain(error as Error));
  }

  /** Waits until each job in hand is back in its queue. */
  async end(): Promise<void> {
    this.store.close();
    await Promise.all([this.presence.leave(), ...this.workers.map((worker) => worker.close())]);
  }

  private get workers(): Worker[] {
    return this.processors.map(({ worker }) => worker);
  }

  private complain({ message }: Error): void {
    // The connection reports an outage itself, once.
    if (this.context.redis.status !== 'ready') return;
    if (message === this.lastComplaint.message && Date.now() - this.lastComplaint.at < QUIET_MS) return;
    this.lastComplaint = { message, at: Date.now() };
    this.context.logger.warn({ cause: message }, 'The queue reported an error');
  }
}

/** When Redis refuses a command, as a full one does, BullMQ would ask again without a pause. */
async function rest(worker: Worker): Promise<void> {
  await worker.pause(true);
  await sleep(REST_MS, undefined, { ref: false });
  if (!worker.closing) await worker.resume();
}
