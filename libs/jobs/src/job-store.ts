import { hasEnded, type Fleet, type Job, type JobEvent } from '@ssr/contract';
import type { RedisClient } from '@ssr/redis';
import type { Queue } from 'bullmq';
import { backlogArguments, backlogError } from './admission.js';
import { unlessUnavailable } from './errors.js';
import { readBacklog, readWorkers } from './fleet.js';
import { Janitor } from './janitor.js';
import { readHeads } from './job-heads.js';
import { JobIntake, type IntakeLimits, type Submission } from './job-intake.js';
import { JobQueues, runRef } from './job-queues.js';
import { granted, JobReader, owned, parseRecord, type Scope } from './job-reader.js';
import { JobSignals } from './job-signals.js';
import { viewJob } from './job-view.js';
import { watchJob } from './job-watcher.js';
import { jobKeys } from './keys.js';
import { callbackQueue, readCallCounts, type CallCounts } from './outbox.js';
import { inspectRedis, promptly } from './redis-health.js';
import type { OwnedReply } from './scripts/read-scripts.js';
import type { Script } from './scripts/script.js';
import { cancelScript, deleteScript, resumeScript } from './scripts/store-scripts.js';

export interface JobStoreOptions extends IntakeLimits {
  /** Must fail fast: no offline queue, and no command sent again after a reconnect. */
  readonly redis: RedisClient;
  /** A second connection, used for nothing else. The caller closes both, after the store. */
  readonly subscriber: RedisClient;
  /** Starts every key. */
  readonly prefix: string;
  /** Hears of failures in the background. */
  readonly onError: (error: unknown) => void;
}

/** Jobs as their owners see them. Any method may throw the errors of errors.ts. */
export class JobStore extends JobReader {
  private readonly jobQueues: JobQueues;
  private readonly callbacks: Queue;
  private readonly intake: JobIntake;
  private readonly signals: JobSignals;
  private readonly janitor: Janitor;

  constructor(private readonly options: JobStoreOptions) {
    const { redis, prefix, subscriber, onError } = options;
    const space = { redis, prefix };
    super(space);
    this.jobQueues = JobQueues.open(space);
    // It is only looked at here, and leaves no key where callbacks are off.
    this.callbacks = callbackQueue(space, { skipMetasUpdate: true });
    this.intake = new JobIntake(space, this.jobQueues, options);
    this.signals = new JobSignals({ redis: subscriber, prefix }, ['change', 'progress']);
    this.janitor = new Janitor(space, this.jobQueues, onError);
    this.janitor.start();
  }

  /** For a read-only dashboard. */
  get queues(): Queue[] {
    return [...this.jobQueues.all, this.callbacks];
  }

  /** `isNew` is false when the idempotency key named an earlier job. */
  async submit(submission: Submission): Promise<{ job: Job; isNew: boolean }> {
    const stored = await this.intake.submit(submission);
    if (typeof stored === 'string') return { job: await this.get(stored, submission.owner), isNew: false };
    return { job: viewJob(parseRecord(stored)), isNew: true };
  }

  /** The job as it is now, then after each change, until it ends or `signal` aborts. Outlasts an outage. */
  watch(id: string, scope: Scope, signal: AbortSignal): AsyncGenerator<JobEvent, void> {
    return watchJob(this.signals, { jobId: id, read: () => this.get(id, scope), withProgress: true, signal });
  }

  /** The job as soon as it has ended, or as it is after `seconds` or when `signal` aborts. */
  async waitUntilEnded(id: string, scope: Scope, seconds: number, signal?: AbortSignal): Promise<Job> {
    const read = (): Promise<Job> => this.get(id, scope);
    const patience = new AbortController();
    const giveUp = (): void => patience.abort();
    const timer = setTimeout(giveUp, signal?.aborted ? 0 : 1000 * seconds);
    signal?.addEventListener('abort', giveUp);
    try {
      let last: Job | undefined;
      const watch = { jobId: id, read, withProgress: false, signal: patience.signal };
      for await (const { job } of watchJob(this.signals, watch)) last = job;
      if (!last) return await read();
      return hasEnded(last) ? last : ((await read().catch(unlessUnavailable)) ?? last);
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener('abort', giveUp);
    }
  }

  async cancel(id: string, scope: Scope): Promise<Job> {
    const run = await this.change(cancelScript, id, scope);
    await promptly(this.jobQueues.drop(runRef(id, ...run)));
    return this.get(id, scope);
  }

  /** The time limit, new or old, counts from the resume. */
  async resume(id: string, scope: Scope, timeLimitSeconds?: number): Promise<Job> {
    await inspectRedis(this.space);
    const limits = [timeLimitSeconds ?? '', this.options.keyTimeLimitSeconds ?? '', ...backlogArguments(this.options)];
    const reply = await this.change(resumeScript, id, scope, ...limits);
    if (typeof reply === 'string') throw backlogError(reply, this.options);
    const [format, run, priority] = reply;
    await promptly(this.jobQueues.addParent(runRef(id, format, run), Number(priority)));
    return this.get(id, scope);
  }

  /** Stops the job if it is running. */
  async delete(id: string, scope: Scope): Promise<void> {
    const run = await this.change(deleteScript, id, scope);
    await promptly(this.jobQueues.drop(runRef(id, ...run)));
  }

  async fleet(): Promise<Fleet> {
    const [workers, backlog] = await promptly(Promise.all([readWorkers(this.space), readBacklog(this.space)]));
    return { workers, backlog };
  }

  callCounts(): Promise<CallCounts> {
    return promptly(readCallCounts(this.space));
  }

  /** Throws unless Redis answers and will not evict. A full Redis is ready, so that jobs can be read and deleted. */
  async checkReady(): Promise<void> {
    await inspectRedis(this.space);
  }

  async close(): Promise<void> {
    this.janitor.stop();
    await Promise.all([this.jobQueues.close(), this.callbacks.close()]);
  }

  private async change<Value>(
    script: Script<OwnedReply<Value>>,
    id: string,
    scope: Scope,
    ...args: (string | number)[]
  ): Promise<Value> {
    const caller = owned(id, scope);
    const [head] = await promptly(readHeads(this.space, [id]));
    return granted<Value>(script.run(this.space, jobKeys(head), ...caller, ...args));
  }
}
