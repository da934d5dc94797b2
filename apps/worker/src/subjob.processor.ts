import { WorkerHost } from '@nestjs/bullmq';
import { Injectable } from '@nestjs/common';
import type { JobRun, Subjob } from '@ssr/jobs';
import type { Job } from 'bullmq';
import { Deliveries } from './deliveries.js';
import { Presence } from './presence.js';
import { StepRunner } from './step-runner.js';
import { ThreadSlots } from './thread-slots.js';
import { WorkerContext } from './worker-context.js';

/** Short subjobs go ahead of other jobs' for this long, so that jobs share the fleet by time and not by count. */
const TURN_MS = 500;

/** Runs one subjob, and queues the next before it ends, so that the window never drains. */
@Injectable()
export class SubjobProcessor extends WorkerHost {
  constructor(
    private readonly context: WorkerContext,
    private readonly deliveries: Deliveries,
    private readonly steps: StepRunner,
    private readonly presence: Presence,
    private readonly slots: ThreadSlots,
  ) {
    super();
  }

  async process(child: Job<Subjob>): Promise<void> {
    await this.deliveries.handle(child, child.data, (run) => this.work(run, child));
  }

  private async work(run: JobRun, { data: subjob, attemptsStarted }: Job<Subjob>): Promise<boolean> {
    const state = await run.take(subjob, this.presence.id);
    if (!state?.openTasks.length) {
      this.fetchAhead(false);
      if (state && attemptsStarted > 1) await this.mendWindow(run);
      return true;
    }
    const outcome = await this.slots.use(TURN_MS, () => this.steps.compute(run, state, subjob.task));
    if (!outcome) {
      // It was fetched ahead of a subjob that turned out long, and another worker may be idle.
      this.fetchAhead(false);
      return false;
    }
    const commit = await this.steps.record(run, state, subjob.task, outcome);
    this.fetchAhead(run.threadMs < TURN_MS && Boolean(commit?.newTasks.length) && !run.isOver);
    if (!commit || run.isOver) return false;
    const turnMs = Math.ceil(subjob.turnMs + run.threadMs);
    if (commit.isApplied) await run.enqueue(state, commit.newTasks, turnMs < TURN_MS ? turnMs : null);
    else await this.mendWindow(run);
    return true;
  }

  /**
   * Between short subjobs the trips to Redis would leave a thread idle, so one more is kept in hand. Near the end of a
   * stage it would keep work from idle workers instead.
   */
  private fetchAhead(isWorthIt: boolean): void {
    this.worker.concurrency = this.context.settings.threads + Number(isWorthIt);
  }

  /** Whoever finished this subjob first may have died, or lost Redis's reply, before it queued the next. */
  private async mendWindow(run: JobRun): Promise<void> {
    const state = await run.attend(this.presence.window);
    if (state) await run.enqueue(state, state.openTasks, null);
  }
}
