import { createHash, randomUUID } from 'node:crypto';
import { NO_FINDINGS, openingStage, type Goal } from '@ssr/solver';
import { outlineOf } from './activity.js';
import { BacklogError, IdempotencyError, RedisFullError, UnavailableError } from './errors.js';
import type { JobQueues } from './job-queues.js';
import { storeGoal, type About } from './job-record.js';
import { inspectRedis, promptly, replyTimeoutMs } from './redis-health.js';
import type { Keyspace } from './scripts/script.js';
import { submitScript, withdrawScript, type RecordReply } from './scripts/store-scripts.js';
import { findingsFields } from './stored-findings.js';
import { asBuffer, type EncodedReading } from './stored-items.js';

export interface Submission {
  /** Any text that stands for whoever submits. Only its hash is stored. */
  readonly owner: string;
  readonly reading: EncodedReading;
  readonly goal: Goal;
  /** ε as the job shows it. */
  readonly epsilon: string;
  readonly name?: string | null;
  /** An integer from −100 to 100. */
  readonly priority?: number;
  readonly timeLimitSeconds?: number | null;
  /** `bodyHash` must cover everything that makes the request what it is, options in the query included. */
  readonly idempotency?: { readonly key: string; readonly bodyHash: string };
}

export interface IntakeLimits {
  /** The most jobs that may be queued or running. */
  readonly backlogLimit: number;
  /** How long a job is kept after it ends. */
  readonly retentionSeconds: number;
}

/** Makes a short part of a key out of a user's text. */
export function keyPart(...texts: string[]): string {
  return createHash('sha256').update(JSON.stringify(texts)).digest('hex').slice(0, 32);
}

/** Takes in jobs, so that one that is accepted will run and one that is refused will not. */
export class JobIntake {
  /** Submits that got no reply. They were refused, but Redis may have stored them. */
  private readonly unanswered = new Set<string>();

  constructor(
    private readonly space: Keyspace,
    private readonly queues: JobQueues,
    private readonly limits: IntakeLimits,
  ) {
    space.redis.on('ready', () => this.withdrawUnanswered());
  }

  /** Gives the new job's record, or the id of the job that this submit repeats. */
  async submit(submission: Submission): Promise<RecordReply | string> {
    const jobId = randomUUID();
    const reply = await this.store(jobId, submission);
    switch (reply[0]) {
      case 'created':
        // The job is accepted now. If this fails, the janitor gives it its parent.
        await promptly(this.queues.addParent({ jobId, run: 1 }, submission.priority ?? 0)).catch(() => undefined);
        return reply[1];
      case 'repeated':
        return reply[1];
      case 'mismatch':
        throw new IdempotencyError();
      case 'backlog':
        throw new BacklogError(this.limits.backlogLimit);
      case 'full':
        throw new RedisFullError();
      case 'late':
        throw new UnavailableError();
    }
  }

  private async store(jobId: string, submission: Submission): ReturnType<typeof submitScript.run> {
    const { owner, reading, idempotency } = submission;
    const buffers = [reading.values, reading.notes, reading.offsets].map(asBuffer);
    const bytes = buffers.reduce((total, buffer) => total + buffer.length, 0);
    const { now, room } = await inspectRedis(this.space);
    const timeoutMs = replyTimeoutMs(bytes);
    const reply = submitScript.run(
      this.space,
      jobId,
      keyPart(owner),
      now + timeoutMs,
      this.limits.backlogLimit,
      // Redis holds the bytes twice while it runs the script.
      String(2 * bytes < room),
      idempotency ? keyPart(owner, idempotency.key) : '',
      idempotency?.bodyHash ?? '',
      outlineOf(openingStage(reading.itemCount)),
      ...buffers,
      ...Object.entries(this.fieldsOf(submission)).flat(),
    );
    return promptly(reply, timeoutMs).catch((error: unknown) => {
      this.unanswered.add(jobId);
      this.withdrawUnanswered();
      throw error;
    });
  }

  private fieldsOf(submission: Submission): Record<string, string | number> {
    const { reading, goal, epsilon, name = null, priority = 0, timeLimitSeconds } = submission;
    const { summary: input, warnings, scale, itemCount } = reading;
    const stage = openingStage(itemCount);
    return {
      goal: storeGoal(goal),
      about: JSON.stringify({ name, epsilon, input, warnings, scale, itemCount } satisfies About),
      priority,
      timeLimitSeconds: timeLimitSeconds ?? '',
      retentionMs: Math.ceil(1000 * this.limits.retentionSeconds),
      stage: JSON.stringify(stage),
      stageId: stage.kind,
      taskCount: stage.taskCount,
      ...findingsFields(NO_FINDINGS),
    };
  }

  private withdrawUnanswered(): void {
    for (const jobId of this.unanswered) {
      withdrawScript.run(this.space, jobId).then(
        () => this.unanswered.delete(jobId),
        // It is tried again when the connection is next ready.
        () => undefined,
      );
    }
  }
}
