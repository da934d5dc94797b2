import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { hasEnded, type Job, type JobEvent } from '@ssr/contract';
import { unlessUnavailable } from './errors.js';
import type { JobSignals } from './job-signals.js';

/** Progress is read no more often than this, however many subjobs finish. */
const PROGRESS_PAUSE_MS = 200;
const OUTAGE_PAUSE_MS = 250;

export interface Watch {
  readonly jobId: string;
  readonly read: () => Promise<Job>;
  readonly withProgress: boolean;
  readonly signal: AbortSignal;
}

/** Gives the job as it is now, and again after each change, until it ends or the signal aborts. Outlasts an outage. */
export async function* watchJob(signals: JobSignals, watch: Watch): AsyncGenerator<JobEvent, void> {
  const { jobId, read, withProgress, signal } = watch;
  let changed = new Latch();
  let progressTimer: NodeJS.Timeout | undefined;
  const wake = (): void => changed.open();
  const stopListening = signals.listen(jobId, (kind) => {
    if (kind === 'change') wake();
    else if (withProgress) progressTimer ??= setTimeout(wake, PROGRESS_PAUSE_MS);
  });
  signal.addEventListener('abort', wake);
  try {
    let last: Job | undefined;
    do {
      changed = new Latch();
      clearTimeout(progressTimer);
      progressTimer = undefined;
      const job = last ? await read().catch(unlessUnavailable) : await read();
      if (job && !isDeepStrictEqual(job, last)) {
        const type = eventType(last, job);
        yield { type, job };
        if (type === 'end') return;
        last = job;
      }
      if (!signal.aborted) await (job ? changed.opened : sleep(OUTAGE_PAUSE_MS));
    } while (!signal.aborted);
  } finally {
    stopListening();
    clearTimeout(progressTimer);
    signal.removeEventListener('abort', wake);
  }
}

function eventType(last: Job | undefined, job: Job): JobEvent['type'] {
  if (hasEnded(job)) return 'end';
  const sums = (of: Job | undefined): string => [of?.result?.heavy.sum, of?.result?.light.sum].join();
  return sums(last) === sums(job) ? 'progress' : 'answer';
}

class Latch {
  open!: () => void;
  readonly opened = new Promise<void>((resolve) => (this.open = resolve));
}
