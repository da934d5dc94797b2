import { Injectable } from '@nestjs/common';
import { RecentCache, type Commit, type JobRun, type RunState } from '@ssr/jobs';
import { isSettled, merge, NO_FINDINGS, type Findings, type Outcome, type Plan, type Stage } from '@ssr/solver';
import { shareBytes, type FindingsListener, type RunningStep, type SharedInstance } from '@ssr/threads';
import { planFreshStart } from './fresh-start.js';
import { Presence } from './presence.js';
import { WorkerContext } from './worker-context.js';
import { WorkerMetrics } from './worker-metrics.js';

/** Answers come in bursts. Only the best of each is stored, and a quick job stores nothing before its end. */
const REPORT_PAUSE_MS = 50;
const MOST_CACHED_BYTES = 64 << 20;
const CACHE_ENTRY_BYTES = 4096;

/** Runs a job's steps on threads, and stores what comes of them. */
@Injectable()
export class StepRunner {
  private readonly instances = new RecentCache<SharedInstance>(MOST_CACHED_BYTES);

  constructor(
    private readonly context: WorkerContext,
    private readonly presence: Presence,
    private readonly metrics: WorkerMetrics,
  ) {}

  /** Runs a task, and stores nothing of its outcome. */
  async compute(run: JobRun, state: RunState, task: number): Promise<Outcome> {
    const { solver, logger } = this.context;
    const subjob = { jobId: run.ref.jobId, stage: state.stage.kind, subjob: task };
    const instance = await this.instanceOf(run, state);
    if (!instance) return { findings: NO_FINDINGS, finished: false };
    const stopTimer = this.metrics.subjobSeconds.startTimer({ stage: subjob.stage });
    const outcome = await this.presence.whileRunning(subjob, () =>
      this.supervise(run, state, (report) => solver.run(instance, state.stage, task, run.findings, report)),
    );
    logger.debug({ ...subjob, seconds: stopTimer(), finished: outcome.finished }, 'Ran a subjob');
    return outcome;
  }

  /** Merges a task's outcome into its job. Null if the task was stopped before its end. */
  async record(run: JobRun, state: RunState, task: number, { findings, finished }: Outcome): Promise<Commit | null> {
    const { presence } = this;
    if (!finished) {
      await run.note(state, findings);
      this.metrics.subjobs.inc({ outcome: 'stopped' });
      return null;
    }
    const commit = await run.finishTask(state, task, findings, presence.id, presence.window);
    if (commit.isApplied) presence.countSubjob();
    this.metrics.subjobs.inc({ outcome: commit.isApplied ? 'finished' : 'late' });
    return commit;
  }

  /** Call it only when every task of the stage has finished. */
  async planNextStage(run: JobRun, state: RunState): Promise<void> {
    const { findings, stage } = await this.plan(run, state, state.stage);
    if (!stage) return run.note(state, findings);
    const { isApplied } = await run.advance(state, findings, stage);
    const planned = { jobId: run.ref.jobId, stage: stage.kind, subjobs: stage.taskCount };
    if (isApplied) this.context.logger.info(planned, 'Planned a stage');
  }

  /** Replaces an inherited stage, if the newer engines make that worth while. */
  async startAfresh(run: JobRun, state: RunState): Promise<boolean> {
    const { settings, logger } = this.context;
    const taskMs = settings.subjobMs / this.presence.fleetThreads;
    const fresh = await planFreshStart(state, taskMs, (after) => this.plan(run, state, after));
    if (!fresh?.stage) return false;
    const { isApplied } = await run.startAfresh(state, fresh.findings, fresh.stage);
    if (isApplied) logger.info({ jobId: run.ref.jobId, stage: state.stage.kind }, 'Gave up a stage for newer engines');
    return true;
  }

  private async plan(run: JobRun, state: RunState, after: Stage): Promise<Plan> {
    const { solver, settings } = this.context;
    const [instance] = await Promise.all([this.instanceOf(run, state), this.presence.refresh()]);
    const findings = merge(state.findings, run.findings);
    if (!instance) return { findings, stage: null };
    const sizing = {
      threads: this.presence.fleetThreads,
      taskSeconds: settings.subjobMs / 1000,
      kinds: run.stageKinds,
    };
    return this.supervise(run, state, () => solver.plan(instance, after, findings, sizing));
  }

  /** Passes findings both ways while a step runs, and stops it when its job or this worker ends. */
  private async supervise<Value>(
    run: JobRun,
    state: RunState,
    start: (report: FindingsListener) => RunningStep<Value>,
  ): Promise<Value> {
    const { stopping, logger } = this.context;
    let found: Findings = NO_FINDINGS;
    let reportTimer: NodeJS.Timeout | undefined;
    const store = async (): Promise<void> => {
      reportTimer = undefined;
      await run.report(state, found).catch((error: unknown) => {
        logger.warn({ jobId: run.ref.jobId, err: error }, 'Could not store an answer');
      });
    };
    const startedAt = performance.now();
    const step = start((findings) => {
      found = merge(found, findings);
      // Findings that settle the job end the step, and are stored with its outcome.
      if (isSettled(findings, state.goal.epsilon)) clearTimeout(reportTimer);
      else reportTimer ??= setTimeout(() => void store(), REPORT_PAUSE_MS);
    });
    const stop = (): void => step.stop();
    // Storing anything after the time limit ends a job that has an answer. A grouped one may never have any.
    const atLimit = (): void => void store().then(state.goal.grouping && stop);
    const limitTimer = state.msLeft === null ? undefined : setTimeout(atLimit, state.msLeft + 1);
    run.onChange = () => (run.isOver ? stop() : step.share(run.findings));
    stopping.addEventListener('abort', stop);
    if (run.isOver || stopping.aborted) stop();
    try {
      return await step.done;
    } catch (error) {
      await store();
      throw error;
    } finally {
      run.threadMs += performance.now() - startedAt;
      run.onChange = undefined;
      stopping.removeEventListener('abort', stop);
      clearTimeout(reportTimer);
      clearTimeout(limitTimer);
    }
  }

  /** Null if the run is over. */
  private async instanceOf(run: JobRun, { goal }: RunState): Promise<SharedInstance | null> {
    const key = run.ref.jobId;
    const cached = this.instances.get(key);
    if (cached) return cached;
    const items = await run.loadItems();
    if (!items) return null;
    const instance = { ...items, key, goal, values: shareBytes(items.values) };
    const { group, together, spread } = items.rules ?? {};
    const bytes = [items.values, group, together, spread].reduce((total, part) => total + (part?.byteLength ?? 0), 0);
    this.instances.set(key, instance, CACHE_ENTRY_BYTES + bytes);
    return instance;
  }
}
