import { createHash, randomUUID } from 'node:crypto';
import { NO_FINDINGS, openingStage, type Goal } from '@ssr/solver';
import { outlineOf } from './activity.js';
import { allowedTime, backlogArguments, backlogError, type AdmissionLimits } from './admission.js';
import { IdempotencyError, RedisFullError, UnavailableError } from './errors.js';
import { needsFormat2 } from './formats.js';
import { runRef, type JobQueues } from './job-queues.js';
import { storeGoal, type About } from './job-record.js';
import { jobKeys, partKeys, PRESENCE_KEYS, type JobHead } from './keys.js';
import { inspectRedis, promptly, replyTimeoutMs } from './redis-health.js';
import type { RecordReply } from './scripts/read-scripts.js';
import type { Keyspace } from './scripts/script.js';
import { repeatScript, submitScript, withdrawScript, type SubmitReply } from './scripts/store-scripts.js';
import { findingsFields } from './stored-findings.js';
import { asBuffer, type EncodedReading } from './stored-items.js';

export interface Submission {
  /** Any text that stands for whoever submits. Only its hash is stored. */
  readonly owner: string;
  readonly reading: EncodedReading;
  readonly goal: Goal;
  /** ε as the job shows it. */
  readonly epsilon: string;
  readonly isProblemDefault?: true;
  readonly name?: string | null;
  readonly callbackUrl?: string;
  /** An integer from −100 to 100. */
  readonly priority?: number;
  readonly timeLimitSeconds?: number | null;
  /** `bodyHash` must cover everything that makes the request what it is, options in the query included. */
  readonly idempotency?: { readonly key: string; readonly bodyHash: string };
}

export interface IntakeLimits extends AdmissionLimits {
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
  private readonly unanswered = new Set<JobHead>();

  constructor(
    private readonly space: Keyspace,
    private readonly queues: JobQueues,
    private readonly limits: IntakeLimits,
  ) {
    space.redis.on('ready', () => this.withdrawUnanswered());
  }

  /** Gives the new job's record, or the id of the job that this submit repeats. */
  async submit(submission: Submission): Promise<RecordReply | string> {
    const head = headOf(submission);
    const reply = await this.store(head, submission);
    switch (reply[0]) {
      case 'created': {
        const added = this.queues.addParent(runRef(head.id, reply[2], '1'), submission.priority ?? 0);
        // The job is accepted now. If this fails, the janitor gives it its parent.
        await promptly(added).catch(() => undefined);
        return reply[1];
      }
      case 'earlier':
        return (await this.repeats(reply[1], head, submission)) ? reply[1] : this.submit(submission);
      case 'backlog':
      case 'owner-backlog':
        throw backlogError(reply[0], this.limits);
      case 'full':
        throw new RedisFullError();
      case 'late':
        throw new UnavailableError();
    }
  }

  private async store(head: JobHead, submission: Submission): Promise<SubmitReply> {
    const { reading, goal, callbackUrl } = submission;
    const buffers = [reading.values, reading.notes, reading.offsets, reading.rules ?? new Uint8Array()].map(asBuffer);
    const bytes = buffers.reduce((total, buffer) => total + buffer.length, 0);
    const { now, room } = await inspectRedis(this.space);
    // Redis holds the bytes twice while it runs the script.
    const hasRoom = 2 * bytes < room;
    const timeoutMs = replyTimeoutMs(bytes);
    const sent = submitScript.run(
      this.space,
      [...jobKeys(head), ...PRESENCE_KEYS, 'sequence'],
      head.id,
      head.owner,
      head.idempotency,
      now + timeoutMs,
      ...backlogArguments(this.limits),
      String(hasRoom),
      // A process that knows only format 1 would end the job and owe no call.
      String(needsFormat2(goal) || reading.rules !== undefined || callbackUrl !== undefined),
      outlineOf(openingStage(reading.itemCount)),
      ...buffers,
      ...Object.entries({ parts: head.parts, ...this.fieldsOf(submission) }).flat(),
    );
    return promptly(sent, timeoutMs).catch((error: unknown) => {
      this.unanswered.add(head);
      this.withdrawUnanswered();
      throw error;
    });
  }

  /** False if the earlier job is gone. */
  private async repeats(id: string, head: JobHead, { idempotency }: Submission): Promise<boolean> {
    const keys = [...partKeys(id, 'spare'), `idempotency:${head.idempotency}`];
    const args = [id, head.idempotency, idempotency?.bodyHash ?? ''];
    const verdict = await promptly(repeatScript.run(this.space, keys, ...args));
    if (verdict === 'mismatch') throw new IdempotencyError();
    if (verdict === 'restoring') throw new UnavailableError();
    return verdict === 'repeated';
  }

  private fieldsOf(submission: Submission): Record<string, string | number> {
    const { reading, goal, epsilon, name = null, priority = 0, timeLimitSeconds = null, idempotency } = submission;
    const { isProblemDefault, callbackUrl } = submission;
    const { summary: input, scale, itemCount } = reading;
    const time = allowedTime(timeLimitSeconds, this.limits);
    const warnings = [...reading.warnings, ...time.warnings];
    const stage = openingStage(itemCount);
    return {
      goal: storeGoal(goal),
      about: JSON.stringify({ name, epsilon, isProblemDefault, input, warnings, scale, itemCount } satisfies About),
      bodyHash: idempotency?.bodyHash ?? '',
      priority,
      ...(callbackUrl && { callbackUrl }),
      timeLimitSeconds: time.seconds ?? '',
      retentionMs: Math.ceil(1000 * this.limits.retentionSeconds),
      stage: JSON.stringify(stage),
      stageId: stage.kind,
      taskCount: stage.taskCount,
      // Without an answer they are the same in every format.
      ...findingsFields(NO_FINDINGS, 1),
    };
  }

  private withdrawUnanswered(): void {
    for (const head of this.unanswered) {
      withdrawScript.run(this.space, jobKeys(head), head.id).then(
        () => this.unanswered.delete(head),
        // It is tried again when the connection is next ready.
        () => undefined,
      );
    }
  }
}

function headOf({ owner, idempotency, reading }: Submission): JobHead {
  return {
    id: randomUUID(),
    owner: keyPart(owner),
    idempotency: idempotency ? keyPart(owner, idempotency.key) : '',
    parts: reading.rules ? 'rules' : '',
  };
}
