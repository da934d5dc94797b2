import { Injectable } from '@nestjs/common';
import { runOf, UnreadableJobError, WorkStore, type JobRun, type Parent, type TaskRef } from '@ssr/jobs';
import { UnsolvableError } from '@ssr/solver';
import { ThreadStartError } from '@ssr/threads';
import { DelayedError, type Job } from 'bullmq';
import { WorkerContext } from './worker-context.js';
import { WorkerMetrics } from './worker-metrics.js';

const MOST_ATTEMPTS = 3;
/** Well above what restarts cause. Past it, the work itself is what kills its workers. */
const MOST_LOST_WORKERS = 20;
const UNREADABLE_DELAY_MS = 2000;

/** What both processors do around the work that BullMQ delivers: count failures, and put work back. */
@Injectable()
export class Deliveries {
  constructor(
    private readonly context: WorkerContext,
    private readonly store: WorkStore,
    private readonly metrics: WorkerMetrics,
  ) {}

  /** `work` resolves to false to hand the delivery back. If it throws, BullMQ delivers again unless the job has failed. */
  async handle(
    delivery: Job<Parent>,
    subjob: TaskRef | undefined,
    work: (run: JobRun) => Promise<boolean>,
  ): Promise<{ isOver: boolean }> {
    const { logger, stopping } = this.context;
    const { jobId } = delivery.data;
    const { isDone, isOver } = await this.store
      .hold(runOf(delivery), async (run) => {
        const isDone = !stopping.aborted && (await this.attempt(run, delivery, subjob, work));
        if (run.endedAs) {
          this.metrics.jobsEnded.inc({ status: run.endedAs });
          logger.info({ jobId, status: run.endedAs }, 'A job ended');
        }
        if (isDone || run.isOver) await this.store.passTurn(subjob ? 'subjobs' : 'plans', run);
        return { isDone, isOver: run.isOver };
      })
      .catch((error: unknown) => this.leaveIfUnreadable(delivery, error));
    if (isDone || isOver) return { isOver };
    return putBack(delivery, 0);
  }

  private async attempt(
    run: JobRun,
    delivery: Job<Parent>,
    subjob: TaskRef | undefined,
    work: (run: JobRun) => Promise<boolean>,
  ): Promise<boolean> {
    const step = subjob ? `Subjob ${subjob.task}` : 'Planning';
    if (delivery.stalledCounter >= MOST_LOST_WORKERS) {
      await run.fail(`${step} lost its worker ${delivery.stalledCounter} times.`, 1, subjob);
      return true;
    }
    try {
      return await work(run);
    } catch (error) {
      if (error instanceof ThreadStartError) return false;
      // Neither is the job's fault.
      if (error instanceof UnreadableJobError || this.context.stopping.aborted) throw error;
      const cause = error instanceof Error ? error.message : String(error);
      this.metrics.failures.inc();
      this.context.logger.warn({ jobId: run.ref.jobId, subjob: subjob?.task, err: error }, `${step} failed`);
      if (error instanceof UnsolvableError) await run.fail(cause, 1, subjob);
      else await run.fail(`${step} failed ${MOST_ATTEMPTS} times: ${cause}`, MOST_ATTEMPTS, subjob);
      if (!run.isOver) throw error;
      return true;
    }
  }

  /** Keeps a job of a newer format in the queue, for a worker that can read it. */
  private async leaveIfUnreadable(delivery: Job<Parent>, error: unknown): Promise<never> {
    if (!(error instanceof UnreadableJobError)) throw error;
    if (delivery.attemptsStarted === 1) this.context.logger.warn({ jobId: delivery.data.jobId }, error.message);
    return putBack(delivery, UNREADABLE_DELAY_MS);
  }
}

/** Unlike `moveToWait` on a job with a priority, this wakes an idle worker. */
async function putBack(delivery: Job<Parent>, delayMs: number): Promise<never> {
  await delivery.moveToDelayed(Date.now() + delayMs, delivery.token);
  throw new DelayedError();
}
