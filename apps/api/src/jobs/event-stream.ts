import { once } from 'node:events';
import type { JobEvent } from '@ssr/contract';
import type { Response } from 'express';

/** Proxies close a connection that stays silent. */
const HEARTBEAT_MS = 15_000;

/** Writes server-sent events. Headers go out with the first, so a refusal before it is an ordinary error. */
export async function streamEvents(
  events: AsyncIterable<JobEvent>,
  response: Response,
  signal: AbortSignal,
): Promise<void> {
  let heartbeat: NodeJS.Timeout | undefined;
  try {
    for await (const { type, job } of events) {
      if (!heartbeat) {
        response.writeHead(200, { 'Content-Type': 'text/event-stream', 'X-Accel-Buffering': 'no' });
        if (response.req.method === 'HEAD') break;
        heartbeat = setInterval(() => response.write(':\n\n'), HEARTBEAT_MS);
      }
      // Each event holds the whole job, so a slow reader skips states instead of piling them up.
      if (response.write(`event: ${type}\ndata: ${JSON.stringify(job)}\n\n`)) continue;
      await once(response, 'drain', { signal }).catch(() => undefined);
    }
  } finally {
    clearInterval(heartbeat);
  }
  response.end();
}
