import { createBullBoard } from '@bull-board/api';
import { BullMQAdapter } from '@bull-board/api/bullMQAdapter';
import { ExpressAdapter } from '@bull-board/express';
import type { JobStore } from '@ssr/jobs';
import type { RequestHandler } from 'express';
import { Refusal } from '../http/refusal.js';

export const BOARD_PATH = '/queues';

/** Bull Board, for looking only: a change made there would bypass the jobs' records. */
export function queueBoard(store: JobStore): RequestHandler[] {
  const serverAdapter = new ExpressAdapter().setBasePath(BOARD_PATH);
  const queues = store.queues.map((queue) => new BullMQAdapter(queue, { readOnlyMode: true }));
  createBullBoard({ queues, serverAdapter, options: { uiConfig: { boardTitle: 'Subset Sum Ratio' } } });
  const guard: RequestHandler = async ({ method, path }, response, next) => {
    if (method !== 'GET' && method !== 'HEAD') {
      response.set('Allow', 'GET, HEAD');
      throw new Refusal(405, 'The queue board is read-only. Use /v1/jobs to change a job.');
    }
    await store.checkReady();
    if (path === '/api/redis/stats') await checkMayAskInfo(store);
    next();
  };
  return [guard, serverAdapter.getRouter() as RequestHandler];
}

async function checkMayAskInfo({ queues: [queue] }: JobStore): Promise<void> {
  const client = await queue.getBackend().client;
  await client.info().catch(() => {
    throw new Refusal(403, 'These figures need the Redis right +info.');
  });
}
