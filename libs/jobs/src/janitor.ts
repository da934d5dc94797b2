import { unlessUnavailable } from './errors.js';
import { PARENT_ID_PREFIX, type JobQueues } from './job-queues.js';
import { promptly } from './redis-health.js';
import { sweepScript } from './scripts/janitor-scripts.js';
import type { Keyspace } from './scripts/script.js';

const INTERVAL_MS = 500;

/**
 * Does what no event prompts: retention, the time limits of jobs that have no subjob running, and a new parent for a
 * job that lost its own. Every API and worker process runs one, so it goes on while any of them lives.
 */
export class Janitor {
  private timer: NodeJS.Timeout | undefined;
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
    }, INTERVAL_MS).unref();
  }

  stop(): void {
    this.isStopped = true;
    clearTimeout(this.timer);
  }

  private async sweep(): Promise<void> {
    if (this.space.redis.status !== 'ready') return;
    const parentPrefix = this.queues.plans.toKey(PARENT_ID_PREFIX);
    // The turn is shorter than the interval, so that a lone janitor never finds its own.
    const [ended, orphans] = await promptly(sweepScript.run(this.space, 0.8 * INTERVAL_MS, parentPrefix));
    await promptly(
      Promise.all([
        ...ended.map(([jobId, run]) => this.queues.drop({ jobId, run: Number(run) })),
        ...orphans.map(([jobId, run, priority]) =>
          this.queues.addParent({ jobId, run: Number(run) }, Number(priority)),
        ),
      ]),
    );
  }
}
