import { WorkerHost } from '@nestjs/bullmq';
import { Injectable } from '@nestjs/common';
import type { JobRun, Parent, RunState } from '@ssr/jobs';
import { WaitingChildrenError, type Job } from 'bullmq';
import { Deliveries } from './deliveries.js';
import { Presence } from './presence.js';
import { StepRunner } from './step-runner.js';
import { WorkerContext } from './worker-context.js';

/** For this long a job's short stages need not queue, so that a small job ends at once on a busy fleet. */
const HEAD_START_MS = 500;
const SHORT_STAGE_TASKS = 8;

/**
 * The parent of a job's subjobs. It opens the job, plans each stage, queues the first window of the stage's subjobs and
 * sleeps until none is left. It goes by the job's record alone, so any worker can take it up at any point.
 */
@Injectable()
export class PlanProcessor extends WorkerHost {
  constructor(
    private readonly context: WorkerContext,
    private readonly deliveries: Deliveries,
    private readonly steps: StepRunner,
    private readonly presence: Presence,
  ) {
    super();
  }

  async process(parent: Job<Parent>, token: string): Promise<void> {
    for (;;) {
      const { isOver } = await this.deliveries.handle(parent, undefined, async (run) => {
        const hasQueued = await this.advance(run);
        // From here on the job waits its turn with its subjobs, and no flood of new jobs can hold up its planning.
        if (!run.isOver && parent.priority > 0) await parent.changePriority({ priority: 0 });
        return hasQueued;
      });
      // Even a parent whose run is over cannot leave before its children.
      if (await parent.moveToWaitingChildren(token)) throw new WaitingChildrenError();
      if (isOver) return;
    }
  }

  /** Takes the job as far as it can go without subjobs. True if it has queued some. */
  private async advance(run: JobRun): Promise<boolean> {
    while (!run.isOver && !this.context.stopping.aborted) {
      const state = await run.attend(this.presence.window, this.presence.id);
      if (!state) break;
      const tasks = state.openTasks;
      if (state.finishedTasks === state.stage.taskCount) await this.steps.planNextStage(run, state);
      else if (state.isInherited && (await this.steps.startAfresh(run, state))) continue;
      else if (await this.isBestRunHere(run, state)) {
        await this.steps.record(run, state, tasks[0], await this.steps.compute(run, state, tasks[0]));
      } else {
        // A new stage gets one turn on each thread at once, and then takes turns with the other jobs.
        const { fleetThreads } = this.presence;
        const [first, rest] = [tasks.slice(0, fleetThreads), tasks.slice(fleetThreads)];
        await Promise.all([run.enqueue(state, first, 0), run.enqueue(state, rest, null)]);
        return true;
      }
    }
    return false;
  }

  /** The opening always is. So are a young job's short stages, unless idle threads could share them. */
  private async isBestRunHere(run: JobRun, { stage, stageNumber, runningMs }: RunState): Promise<boolean> {
    if (stageNumber === 0) return true;
    if (runningMs > HEAD_START_MS || stage.taskCount > SHORT_STAGE_TASKS) return false;
    return stage.taskCount === 1 || run.isQueueBusy();
  }
}
