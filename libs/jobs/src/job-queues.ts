import { ErrorCode, Queue, type JobsOptions, type QueueOptions } from 'bullmq';
import type { Keyspace } from './scripts/script.js';

export const PLAN_QUEUE = 'plans';
export const SUBJOB_QUEUE = 'subjobs';
export const PARENT_ID_PREFIX = 'job-';

/** One run of a job: from its submit, or from a resume, to its next end. It is the data of the parent in BullMQ. */
export interface RunRef {
  readonly jobId: string;
  readonly run: number;
}

/** The data of a child in BullMQ. */
export interface Subjob extends RunRef {
  readonly stageId: string;
  readonly task: number;
  /** How long the subjobs before it have held their thread without letting another job have it. */
  readonly turnMs: number;
}

const HIGHEST_PRIORITY = 100;

/** BullMQ only delivers work. The job's record holds all that lasts, so nothing is kept there once it is done. */
const DELIVERY: JobsOptions = {
  removeOnComplete: true,
  removeOnFail: true,
  attempts: 10,
  backoff: { type: 'fixed', delay: 250 },
};

export function queueOptions({ redis, prefix }: Keyspace): QueueOptions {
  return {
    connection: redis,
    prefix,
    streams: { events: { maxLen: 100 } },
    // With these, adding to a queue fails whenever its connection does, instead of landing later.
    skipWaitingForReady: true,
    skipVersionCheck: true,
  };
}

function parentId({ jobId, run }: RunRef): string {
  return `${PARENT_ID_PREFIX}${jobId}-${run}`;
}

/** The two BullMQ queues. Ids are fixed, so adding what is already there does nothing. */
export class JobQueues {
  constructor(
    readonly plans: Queue<RunRef>,
    readonly subjobs: Queue<Subjob>,
  ) {
    // The connection's owner reports its errors.
    plans.on('error', () => undefined);
    subjobs.on('error', () => undefined);
  }

  static open(space: Keyspace): JobQueues {
    const options = queueOptions(space);
    return new JobQueues(new Queue(PLAN_QUEUE, options), new Queue(SUBJOB_QUEUE, options));
  }

  async addParent({ jobId, run }: RunRef, priority: number): Promise<void> {
    const options = { ...DELIVERY, jobId: parentId({ jobId, run }), priority: rank(priority) };
    await this.plans.add('plan', { jobId, run }, options);
  }

  /** Subjobs that are `ahead` go before the others of their priority. */
  async addSubjobs(subjobs: readonly Subjob[], priority: number, ahead: boolean): Promise<void> {
    const add = (subjob: Subjob): Promise<unknown> =>
      this.subjobs.add('subjob', subjob, {
        ...DELIVERY,
        jobId: `${parentId(subjob)}-${subjob.stageId}-${subjob.task}`,
        priority: rank(priority) - Number(ahead),
        parent: { id: parentId(subjob), queue: this.plans.qualifiedName },
        // Otherwise the parent would wait for ever. It finds the task still open, and adds it again.
        removeDependencyOnFailure: true,
      });
    try {
      await Promise.all(subjobs.map(add));
    } catch (error) {
      // The run has just ended, or else the janitor will give it a new parent.
      if ((error as { code?: unknown }).code !== ErrorCode.ParentJobNotExist) throw error;
    }
  }

  /** BullMQ notes every finished child on its parent, which would grow without bound on a long job. */
  async forgetFinishedChildren(ref: RunRef): Promise<void> {
    const client = await this.plans.getBackend().client;
    await client.del(this.plans.toKey(`${parentId(ref)}:processed`));
  }

  /** Removes what waits of a run that has ended, in case no worker comes for it. What is active removes itself. */
  async drop(ref: RunRef): Promise<void> {
    const parent = await this.plans.getJob(parentId(ref));
    await parent?.removeUnprocessedChildren();
    await this.plans.remove(parentId(ref), { removeChildren: false });
  }

  async close(): Promise<void> {
    await Promise.all([this.plans.close(), this.subjobs.close()]);
  }
}

/** BullMQ runs low numbers first, and 0 before all. Each priority has two numbers. */
function rank(priority: number): number {
  return 2 * (HIGHEST_PRIORITY - priority + 1);
}
