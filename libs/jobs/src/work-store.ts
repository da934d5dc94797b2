import type { RedisClient } from '@ssr/redis';
import { FairShares } from './fair-shares.js';
import { leaveFleet, sendHeartbeat, type WorkerReport } from './fleet.js';
import { Janitor } from './janitor.js';
import { readHeads } from './job-heads.js';
import type { JobQueues, QueueKind, RunRef } from './job-queues.js';
import { JobRun } from './job-run.js';
import { JobSignals } from './job-signals.js';
import type { JobHead } from './keys.js';
import { RecentCache } from './recent-cache.js';
import { inspectRedis } from './redis-health.js';
import type { Keyspace } from './scripts/script.js';

const MOST_CACHED_HEADS = 1000;

export interface WorkStoreOptions extends Keyspace {
  /** A second connection, used for nothing else. On both, commands wait out an outage. */
  readonly subscriber: RedisClient;
  readonly queues: JobQueues;
  /** Hears of failures in the background. */
  readonly onError: (error: unknown) => void;
}

/** Jobs as a worker sees them. */
export class WorkStore {
  private readonly signals: JobSignals;
  private readonly janitor: Janitor;
  private readonly shares: FairShares;
  private readonly heads = new RecentCache<JobHead>(MOST_CACHED_HEADS);

  constructor(private readonly options: WorkStoreOptions) {
    this.signals = new JobSignals({ redis: options.subscriber, prefix: options.prefix }, ['change']);
    this.shares = new FairShares(options, options.queues);
    this.janitor = new Janitor(options, options.queues, options.onError);
    this.janitor.start();
  }

  /** Holds a run while `work` lasts, and keeps it abreast of what happens to the job elsewhere. */
  async hold<Value>(ref: RunRef, work: (run: JobRun) => Promise<Value>): Promise<Value> {
    const { queues, onError } = this.options;
    const run = new JobRun(this.options, queues, ref, await this.headOf(ref.jobId));
    const stopListening = this.signals.listen(ref.jobId, () => {
      if (!run.isOver) run.refresh().catch(onError);
    });
    try {
      return await work(run);
    } finally {
      stopListening();
    }
  }

  /** Call it just before a delivery ends, as that is when BullMQ picks the next. Workers of format 1 take no part. */
  async passTurn(kind: QueueKind, { ref, head, threadMs, mayHaveRivals }: JobRun): Promise<void> {
    if (ref.format === 1 || (kind === 'subjobs' && !mayHaveRivals)) return;
    await this.shares.passTurn(kind, head.owner, threadMs).catch(this.options.onError);
  }

  /** Keeps a worker in the fleet for `leaseMs`, and gives the threads of the whole fleet. */
  heartbeat(report: WorkerReport, leaseMs: number): Promise<number> {
    return sendHeartbeat(this.options, report, leaseMs);
  }

  leave(workerId: string): Promise<void> {
    return leaveFleet(this.options, workerId);
  }

  /** Throws unless Redis answers and will not evict. */
  async checkReady(): Promise<void> {
    await inspectRedis(this.options);
  }

  close(): void {
    this.janitor.stop();
  }

  private async headOf(id: string): Promise<JobHead> {
    const head = this.heads.get(id) ?? (await readHeads(this.options, [id]))[0];
    if (head.owner) this.heads.set(id, head, 1);
    return head;
  }
}
