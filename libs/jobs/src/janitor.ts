import { unlessUnavailable } from './errors.js';
import { FORMATS } from './formats.js';
import { readHeads, type SeenJob } from './job-heads.js';
import { deliveryKeys, parentId, QUEUE_NAMES, runRef, type JobQueues } from './job-queues.js';
import { indexesOf, jobKeys, PRESENCE_KEYS } from './keys.js';
import { promptly } from './redis-health.js';
import { BATCH, expiredScript, expireScript, takeTurnScript, tendScript } from './scripts/janitor-scripts.js';
import type { Keyspace } from './scripts/script.js';

const INTERVAL_MS = 500;
/** Shorter than the interval, so that a lone janitor never finds its own turn. */
const TURN_MS = 400;
/** A janitor that finds the turn taken only stands by, so that a large fleet does not keep asking. */
const STANDBY_MS = 2000;
const TURN_KEYS = ['janitor:2:turn', 'janitor:2:turns', 'deadlines', ...indexesOf('all'), ...PRESENCE_KEYS];

const LOSSES: Record<string, string> = {
  lost: 'its record, and the job with it',
  restored: 'its record. It goes on from an earlier copy',
  stranded: 'its place in a queue. It is queued again',
};

/**
 * Does what no event prompts: retention, the time limits of jobs that have no subjob running, upgrades, and the repair
 * of jobs that have lost a key. Every API and worker process runs one, so it goes on while any of them lives.
 * Each job has a short script of its own, so that Redis serves others in between.
 */
export class Janitor {
  private timer: NodeJS.Timeout | undefined;
  private pauseMs = INTERVAL_MS;
  private isStopped = false;

  constructor(
    private readonly space: Keyspace,
    private readonly queues: JobQueues,
    private readonly onError: (error: unknown) => void,
  ) {}

  start(): void {
    if (this.isStopped) return;
    this.timer = setTimeout(() => {
      this.sweep()
        .catch(unlessUnavailable)
        .catch(this.onError)
        .finally(() => this.start());
    }, this.pauseMs).unref();
  }

  stop(): void {
    this.isStopped = true;
    clearTimeout(this.timer);
  }

  private async sweep(): Promise<void> {
    if (this.space.redis.status !== 'ready') return;
    const turnEnd = performance.now() + TURN_MS;
    const live = await promptly(takeTurnScript.run(this.space, TURN_KEYS, TURN_MS));
    this.pauseMs = live ? INTERVAL_MS : STANDBY_MS;
    if (!live) return;
    await this.forEach([...new Set(live)], (job) => this.tend(job));
    let expired: string[];
    do {
      expired = await promptly(expiredScript.run(this.space, ['expiries']));
      await this.forEach(expired, (job) => this.expire(job));
    } while (expired.length === BATCH && performance.now() < turnEnd && !this.isStopped);
  }

  /** One job's trouble keeps no other waiting. */
  private async forEach(ids: string[], act: (job: SeenJob) => Promise<void>): Promise<void> {
    const jobs = await promptly(readHeads(this.space, ids));
    await Promise.all(jobs.map((job) => promptly(act(job)).catch(unlessUnavailable).catch(this.onError)));
  }

  private async tend(job: SeenJob): Promise<void> {
    const isKnown = FORMATS.some((format) => String(format) === job.format);
    if (job.format && !isKnown) return;
    const ref = runRef(job.id, job.format || '1', job.run);
    const { plans, subjobs } = QUEUE_NAMES[ref.format];
    const keys = [...jobKeys(job), ...PRESENCE_KEYS, ...deliveryKeys(ref)];
    const reply = await tendScript.run(this.space, keys, job.id, job.format, job.run, plans, subjobs, parentId(ref));
    const [verdict] = reply;
    if (verdict in LOSSES) this.onError(new Error(`Job ${job.id}: Redis has lost ${LOSSES[verdict]}.`));
    if (reply.length === 4) await this.queues.addParent(runRef(job.id, reply[1], reply[2]), Number(reply[3]));
    if (verdict === 'ended' || verdict === 'upgraded' || verdict === 'stranded') await this.queues.drop(ref);
  }

  private async expire(job: SeenJob): Promise<void> {
    const lastRun = await expireScript.run(this.space, jobKeys(job), job.id);
    if (lastRun) await this.queues.drop(runRef(job.id, ...lastRun));
  }
}
