import { ErrorCode, Queue, type JobsOptions, type QueueOptions, type WorkerOptions } from 'bullmq';
import { FORMATS, type Format } from './formats.js';
import type { Keyspace } from './scripts/script.js';

/** A worker listens to the queues of each format that it knows. */
export const QUEUE_NAMES = {
  1: { plans: 'plans', subjobs: 'subjobs' },
  2: { plans: 'plans-2', subjobs: 'subjobs-2' },
} as const satisfies Record<Format, object>;

export type QueueKind = keyof (typeof QUEUE_NAMES)[Format];

/** One run of a job: from its submit, a resume or an upgrade to the next of these, or to its end. */
export interface RunRef {
  readonly jobId: string;
  readonly run: number;
  readonly format: Format;
}

/** The data of a parent in BullMQ. Its queue tells the format. */
export type Parent = Omit<RunRef, 'format'>;

/** The data of a child in BullMQ. */
export interface Subjob extends Parent {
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

export function workerOptions(lockMs: number): Partial<WorkerOptions> {
  return {
    lockDuration: lockMs,
    stalledInterval: Math.ceil(lockMs / 4),
    // BullMQ would fail a stalled job without telling its processor, so those that need this count keep it themselves.
    maxStalledCount: Number.MAX_SAFE_INTEGER,
    runRetryDelay: 250,
    // It would need the right to run INFO.
    skipVersionCheck: true,
  };
}

/** From a format and a run as a script gives them. */
export function runRef(jobId: string, format: string, run: string): RunRef {
  return { jobId, run: Number(run), format: Number(format) as Format };
}

/** The run that BullMQ has delivered a part of. */
export function runOf({ queueName, data: { jobId, run } }: { queueName: string; data: Parent }): RunRef {
  const format = FORMATS.find((known) => Object.values<string>(QUEUE_NAMES[known]).includes(queueName));
  if (!format) throw new Error(`No format has a queue named ${queueName}.`);
  return { jobId, run, format };
}

export function parentId({ jobId, run }: Parent): string {
  return `job-${jobId}-${run}`;
}

/** BullMQ's keys that show whether a run's parent and children are still on their way. */
export function deliveryKeys(ref: RunRef): string[] {
  const { plans, subjobs } = QUEUE_NAMES[ref.format];
  const lists = ['wait', 'active', 'prioritized', 'delayed'].flatMap((list) => [
    `${plans}:${list}`,
    `${subjobs}:${list}`,
  ]);
  const parent = `${plans}:${parentId(ref)}`;
  return [...lists, `${plans}:waiting-children`, parent, `${parent}:dependencies`];
}

/** The BullMQ queues. Ids are fixed, so adding what is already there does nothing. */
export class JobQueues {
  /** The plans and then the subjobs of each format, newest first. */
  readonly all: Queue[];

  constructor(private readonly named: (name: string) => Queue) {
    this.all = FORMATS.flatMap((format) => [this.plans(format), this.subjobs(format)]);
    // The connection's owner reports its errors.
    for (const queue of this.all) queue.on('error', () => undefined);
  }

  static open(space: Keyspace): JobQueues {
    const queues: Record<string, Queue> = {};
    return new JobQueues((name) => (queues[name] ??= new Queue(name, queueOptions(space))));
  }

  async addParent(ref: RunRef, priority: number): Promise<void> {
    const options = { ...DELIVERY, jobId: parentId(ref), priority: rank(priority) };
    await this.plans(ref.format).add('plan', { jobId: ref.jobId, run: ref.run } satisfies Parent, options);
  }

  /** Subjobs that are `ahead` go before the others of their priority. */
  async addSubjobs(format: Format, subjobs: readonly Subjob[], priority: number, ahead: boolean): Promise<void> {
    const add = (subjob: Subjob): Promise<unknown> =>
      this.subjobs(format).add('subjob', subjob, {
        ...DELIVERY,
        jobId: `${parentId(subjob)}-${subjob.stageId}-${subjob.task}`,
        priority: rank(priority) - Number(ahead),
        parent: { id: parentId(subjob), queue: this.plans(format).qualifiedName },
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

  /** It stays there if it is put back. */
  async moveToFront(queue: string, id: string): Promise<void> {
    try {
      await this.named(queue).getBackend().changePriority(id, 0);
    } catch (error) {
      if ((error as { code?: unknown }).code !== ErrorCode.JobNotExist) throw error;
    }
  }

  async hasWaitingSubjobs(format: Format): Promise<boolean> {
    return (await this.subjobs(format).getPrioritizedCount()) > 0;
  }

  /** BullMQ notes every finished child on its parent, which would grow without bound on a long job. */
  async forgetFinishedChildren(ref: RunRef): Promise<void> {
    const plans = this.plans(ref.format);
    const client = await plans.getBackend().client;
    await client.del(plans.toKey(`${parentId(ref)}:processed`));
  }

  /** Removes what waits of a run that has ended, in case no worker comes for it. What is active removes itself. */
  async drop(ref: RunRef): Promise<void> {
    const plans = this.plans(ref.format);
    const parent = await plans.getJob(parentId(ref));
    await parent?.removeUnprocessedChildren();
    await plans.remove(parentId(ref), { removeChildren: false });
  }

  async close(): Promise<void> {
    await Promise.all(this.all.map((queue) => queue.close()));
  }

  private plans(format: Format): Queue {
    return this.named(QUEUE_NAMES[format].plans);
  }

  private subjobs(format: Format): Queue {
    return this.named(QUEUE_NAMES[format].subjobs);
  }
}

/** BullMQ runs low numbers first, and 0 before all. Each priority has two numbers. */
function rank(priority: number): number {
  return 2 * (HIGHEST_PRIORITY - priority + 1);
}
