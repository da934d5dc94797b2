import type { SsrClient } from '@ssr/client';
import { hasEnded, type Job } from '@ssr/contract';
import { pause } from '../api/feed.js';

const STOPPED_POLL_SECONDS = 3;

/** Yields a job as it changes. After its end it is still looked at while it may be resumed, or owes a callback. */
export async function* followJob(client: SsrClient, id: string, signal: AbortSignal): AsyncGenerator<Job> {
  for (;;) {
    const job = await client.get(id, { signal });
    yield job;
    if (job.status === 'completed' && job.callback?.status !== 'pending') return;
    if (hasEnded(job)) await pause(STOPPED_POLL_SECONDS, signal);
    else for await (const event of client.watch(id, { signal })) yield event.job;
  }
}
