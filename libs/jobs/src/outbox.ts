import type { CallbackState, Job } from '@ssr/contract';
import { Queue, type JobsOptions, type QueueOptions } from 'bullmq';
import { readHeads } from './job-heads.js';
import { queueOptions, type Parent } from './job-queues.js';
import type { JobRecord } from './job-record.js';
import { viewJob } from './job-view.js';
import { jobKeys, partKeys } from './keys.js';
import * as scripts from './scripts/outbox-scripts.js';
import type { Keyspace } from './scripts/script.js';

export const CALLBACK_QUEUE = 'callbacks';

/** The end of one run of a job, which is to be told to its `callbackUrl`. It is the data of a job in BullMQ. */
export interface Call extends Parent {
  /** Those made so far. */
  readonly attempts: number;
}

const OUTCOMES = { delivered: 'delivered', pending: 'retried', failed: 'abandoned' } as const;

/** A call as an attempt has left it. */
export type Attempted = CallbackState & { status: keyof typeof OUTCOMES };

export interface CallCounts {
  readonly pending: number;
  readonly attempts: [outcome: string, count: number][];
}

const BATCH = 200;
/** An entry is queued again after this long, which does nothing unless Redis has lost it from the queue. */
const RECHECK_MS = 300_000;
/** These attempts are for trouble with Redis. A receiver's failures are counted in the call. */
const DELIVERY: JobsOptions = { removeOnComplete: true, removeOnFail: true, attempts: 10, backoff: 2000 };

export function callbackQueue(space: Keyspace, options?: Partial<QueueOptions>): Queue<Call> {
  // The connection's owner reports its errors.
  return new Queue<Call>(CALLBACK_QUEUE, { ...queueOptions(space), ...options }).on('error', () => undefined);
}

/** Of the whole deployment, since any process may deliver any call. */
export async function readCallCounts(space: Keyspace): Promise<CallCounts> {
  const outcomes = Object.values(OUTCOMES);
  const [pending, ...counts] = await scripts.callCountsScript.run(space, ['outbox', 'outbox:counts'], ...outcomes);
  return { pending, attempts: outcomes.map((outcome, place) => [outcome, Number(counts[place])]) };
}

/** The calls that are owed. Each step may be repeated, so a process may die between any two. */
export class Outbox {
  private readonly queue: Queue<Call>;

  constructor(private readonly space: Keyspace) {
    this.queue = callbackQueue(space);
  }

  /** Queues a batch of the calls that are not known to be queued, and says whether there may be more. */
  async relay(): Promise<boolean> {
    const entries = await scripts.dueCallsScript.run(this.space, ['outbox'], BATCH);
    if (entries.length === 0) return false;
    const add = ([jobId, run]: string[]): Promise<unknown> =>
      this.queue.add('call', { jobId, run: Number(run), attempts: 0 }, { ...DELIVERY, jobId: `call-${jobId}-${run}` });
    await Promise.all(entries.map((entry) => add(entry.split(':'))));
    await scripts.postponeScript.run(this.space, ['outbox'], RECHECK_MS, ...entries);
    return entries.length === BATCH;
  }

  /** The job as it ended, without item lists. Null if the call is no longer owed. */
  async read({ jobId, run }: Call): Promise<Job | null> {
    const snapshot = await scripts.readCallScript.run(this.space, [...partKeys(jobId, 'calls'), 'outbox'], jobId, run);
    return snapshot === null ? null : viewJob(JSON.parse(snapshot) as JobRecord);
  }

  async note({ jobId, run }: Call, state: Attempted): Promise<void> {
    const [head] = await readHeads(this.space, [jobId]);
    const keys = [...jobKeys(head), 'outbox:counts'];
    await scripts.noteAttemptScript.run(this.space, keys, jobId, run, OUTCOMES[state.status], JSON.stringify(state));
  }

  close(): Promise<void> {
    return this.queue.close();
  }
}
