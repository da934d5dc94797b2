import { WorkerHost } from '@nestjs/bullmq';
import { Injectable } from '@nestjs/common';
import type { JobRun, Subjob } from '@ssr/jobs';
import type { Job } from 'bullmq';
import { Deliveries } from './deliveries.js';
import { Presence } from './presence.js';
import { StepRunner } from './step-runner.js';

/** Short subjobs follow each other on a thread for this long, so that jobs share the fleet by time and not by count. */
const TURN_MS = 500;

/** Runs one subjob, and queues the next before it ends, so that the window never drains. */
@Injectable()
export class SubjobProcessor extends WorkerHost {
  constructor(
    private readonly deliveries: Deliveries,
    private readonly steps: StepRunner,
    private readonly presence: Presence,
  ) {
    super();
  }

  async process(child: Job<Subjob>): Promise<void> {
    await this.deliveries.handle(child, child.data, (run) => this.work(run, child));
  }

  private async work(run: JobRun, { data: subjob, attemptsStarted }: Job<Subjob>): Promise<boolean> {
    const state = await run.read(subjob);
    if (!state) return true;
    if (state.openTasks.length === 0) {
      if (attemptsStarted > 1) await this.mendWindow(run);
      return true;
    }
    const start = performance.now();
    const commit = await this.steps.runTask(run, state, subjob.task);
    if (!commit || run.isOver) return false;
    const turnMs = Math.ceil(subjob.turnMs + performance.now() - start);
    if (commit.isApplied) await run.enqueue(state, commit.newTasks, turnMs < TURN_MS ? turnMs : null);
    else await this.mendWindow(run);
    return true;
  }

  /** Whoever finished this subjob first may have died, or lost Redis's reply, before it queued the next. */
  private async mendWindow(run: JobRun): Promise<void> {
    const state = await run.attend(this.presence.window);
    if (state) await run.enqueue(state, state.openTasks, null);
  }
}
