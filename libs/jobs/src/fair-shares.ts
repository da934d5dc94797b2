import { readHeads } from './job-heads.js';
import { parentId, QUEUE_NAMES, type JobQueues, type QueueKind } from './job-queues.js';
import type { Keyspace } from './scripts/script.js';
import { chargeScript, firstJobsScript, firstWaitingScript, passOverScript } from './scripts/share-scripts.js';

/** Which jobs wait in each queue. A running job's parent does not, as it has gone to the front for good. */
const WAITING = { plans: 'queued', subjobs: 'running' } as const;

/**
 * Shares threads evenly between owners. BullMQ knows only priorities, so a thread that is about to come free first moves
 * one delivery to the front of its queue: the next in line of the owner that has had the least time.
 * While only one owner has work nothing is moved, and priorities alone decide.
 */
export class FairShares {
  constructor(
    private readonly space: Keyspace,
    private readonly queues: JobQueues,
  ) {}

  /** `owner` has just had a thread for `threadMs`. */
  async passTurn(kind: QueueKind, owner: string, threadMs: number): Promise<void> {
    const status = WAITING[kind];
    const shares = [`shares:${status}`];
    const idle: string[] = [];
    for (const next of await chargeScript.run(this.space, shares, status, owner, Math.ceil(threadMs))) {
      const ranked = `index:${next}:${status}:by-rank`;
      // Queued jobs go in order, and running ones take turns.
      const place = status === 'queued' ? 0 : Math.random();
      const jobIds = await firstJobsScript.run(this.space, [...shares, ranked], status, next, place);
      if (jobIds.length === 0) continue;
      if (await this.bringForward(kind, jobIds)) break;
      idle.push(next);
    }
    if (idle.length > 0) await passOverScript.run(this.space, shares, status, ...idle);
  }

  /** False if none of the jobs has anything waiting. */
  private async bringForward(kind: QueueKind, jobIds: string[]): Promise<boolean> {
    const { plans, [kind]: queue } = QUEUE_NAMES[2];
    const jobs = await readHeads(this.space, jobIds);
    const parents = jobs.map(({ id, run }) => parentId({ jobId: id, run: Number(run) }));
    const keys = [`${queue}:prioritized`, ...parents.map((parent) => `${plans}:${parent}:dependencies`)];
    const first = await firstWaitingScript.run(this.space, keys, plans, queue, ...parents);
    if (first) await this.queues.moveToFront(queue, first);
    return first !== null;
  }
}
