import type { CallbackEvent, Job } from '@ssr/contract';
import type { Attempted, Call, Outbox } from '@ssr/jobs';
import type { Logger, Settings } from '@ssr/runtime';
import { DelayedError, type Job as QueueJob } from 'bullmq';
import { refusalOfUrl } from './allowed-url.js';
import { post, type Failure } from './post.js';
import { ReceiverSlots } from './receiver-slots.js';
import { retryDelayMs } from './retry-schedule.js';
import type { Message } from './signature.js';

/** Makes one attempt at each call that BullMQ hands it. */
export class Courier {
  private readonly slots = new ReceiverSlots();

  constructor(
    private readonly outbox: Outbox,
    private readonly settings: Settings,
    private readonly logger: Logger,
    /** Aborts when the calls in hand are to go back to the queue. */
    private readonly stopping: AbortSignal,
  ) {}

  async process(queued: QueueJob<Call>, token?: string): Promise<void> {
    const nextAt = await this.attempt(queued).catch((error: unknown) => {
      if (this.stopping.aborted) return Date.now();
      throw error;
    });
    if (nextAt === null) return;
    await queued.moveToDelayed(nextAt, token);
    throw new DelayedError();
  }

  /** Gives the time of the next attempt, or null if there is to be none. */
  private async attempt(queued: QueueJob<Call>): Promise<number | null> {
    const call = { ...queued.data, attempts: queued.data.attempts + 1 };
    const job = await this.outbox.read(call);
    if (!job?.callbackUrl) return null;
    const url = new URL(job.callbackUrl);
    const release = this.slots.take(url);
    if (typeof release === 'number') return release;

    const state = stateAfter(call, await this.send(url, messageOf(call, job)).finally(release));
    await this.outbox.note(call, state);
    // The rest of the URL may hold a token.
    const about = { jobId: job.id, origin: url.origin, ...state };
    if (state.status === 'delivered') this.logger.info({ ...about, error: undefined }, 'Delivered a callback');
    else this.logger.warn(about, 'A callback was not delivered');
    if (state.nextAttemptAt === null) return null;
    await queued.updateData(call);
    return Date.parse(state.nextAttemptAt);
  }

  /** The operator may have taken the origin off the list since the job was submitted. */
  private async send(url: URL, message: Message): Promise<Failure | null> {
    const cause = refusalOfUrl(url.href, this.settings.callbackOrigins);
    return cause ? { cause } : post(url, message, { keys: this.settings.callbackKeys, signal: this.stopping });
  }
}

function messageOf({ jobId, run }: Call, job: Job): Message {
  const event: CallbackEvent = { type: `job.${job.status}`, timestamp: job.finishedAt ?? '', data: job };
  return { id: `msg_${jobId}_${run}`, body: JSON.stringify(event) };
}

function stateAfter({ attempts }: Call, failure: Failure | null): Attempted {
  const delayMs = failure && !failure.isFinal ? retryDelayMs(attempts) : null;
  const unsettled = delayMs === null ? 'failed' : 'pending';
  return {
    status: failure ? unsettled : 'delivered',
    attempts,
    lastAttemptAt: new Date().toISOString(),
    nextAttemptAt: delayMs === null ? null : new Date(Date.now() + delayMs).toISOString(),
    error: failure?.cause ?? null,
  };
}
