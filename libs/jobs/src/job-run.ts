import { randomBytes } from 'node:crypto';
import type { JobStatus } from '@ssr/contract';
import { isSettled, merge, NO_FINDINGS, type Findings, type Goal, type Stage } from '@ssr/solver';
import { log10Excess, outlineOf } from './activity.js';
import { UnreadableJobError } from './errors.js';
import type { JobQueues, RunRef, Subjob } from './job-queues.js';
import { loadGoal } from './job-record.js';
import * as scripts from './scripts/run-scripts.js';
import type { Keyspace } from './scripts/script.js';
import { findingsFields, loadFindings } from './stored-findings.js';

export interface RunState {
  readonly goal: Goal;
  readonly priority: number;
  readonly stage: Stage;
  /** Never used twice, so a late report cannot be taken for one on another stage. */
  readonly stageId: string;
  readonly stageNumber: number;
  readonly runningMs: number;
  /** Until the time limit; null for none. */
  readonly msLeft: number | null;
  readonly openTasks: readonly number[];
}

export interface Commit {
  /** False if another worker took this step first, or the run is over. */
  readonly isApplied: boolean;
  readonly newTasks: readonly number[];
}

export type TaskRef = Pick<Subjob, 'stageId' | 'task'>;

/** A worker's hold on one run of a job. Every change is safe to repeat, and to make late. */
export class JobRun {
  /** As last seen in Redis. */
  findings = NO_FINDINGS;
  isOver = false;
  /** Set if it was this hold that ended the job. */
  endedAs: JobStatus | null = null;
  /** Hears when `findings` or `isOver` changes. */
  onChange: (() => void) | undefined;
  private digest = '';

  constructor(
    private readonly space: Keyspace,
    private readonly queues: JobQueues,
    readonly ref: RunRef,
  ) {}

  /** Brings `findings` and `isOver` up to date. */
  async refresh(): Promise<void> {
    this.learnState(await scripts.readRunScript.run(this.space, ...this.key, this.digest));
  }

  /** Null if the run is over. Of the open tasks it lists only this one, which the activity then shows as the worker's. */
  async take({ stageId, task }: TaskRef, workerId: string): Promise<RunState | null> {
    return this.learnState(
      await scripts.readRunScript.run(this.space, ...this.key, this.digest, stageId, task, workerId),
    );
  }

  /**
   * Starts a queued run, and opens tasks until `window` are open. With none open, the stage has finished.
   * A planner runs the opening itself, so one that gives its id takes that too.
   */
  async attend(window: number, plannerId?: string): Promise<RunState | null> {
    const planner = plannerId ? [plannerId] : [];
    return this.learnState(await scripts.attendScript.run(this.space, ...this.key, this.digest, window, ...planner));
  }

  async loadValues(): Promise<Uint8Array> {
    const values = await scripts.valuesScript.runForBytes(this.space, this.ref.jobId);
    if (!values) throw new Error("The job's items are missing from Redis.");
    return values;
  }

  /** Stores findings. Like the two methods below, it ends the job if they settle it or its time is up. */
  async note(state: RunState, findings: Findings): Promise<void> {
    await this.commit(scripts.noteScript, state, findings, []);
  }

  finishTask(state: RunState, task: number, findings: Findings, workerId: string, window: number): Promise<Commit> {
    return this.commit(scripts.finishTaskScript, state, findings, [state.stageId, task, workerId, window]);
  }

  advance(state: RunState, findings: Findings, next: Stage): Promise<Commit> {
    const stage = [randomBytes(6).toString('hex'), JSON.stringify(next), outlineOf(next), next.taskCount];
    return this.commit(scripts.advanceScript, state, findings, [state.stageId, ...stage]);
  }

  /** Counts a failure of a subjob, or else of planning, and fails the job with `message` at the last attempt. */
  async fail(message: string, mostAttempts: number, subjob?: TaskRef): Promise<void> {
    const task = subjob ? [subjob.stageId, subjob.task] : [];
    const [verdict] = readable(await scripts.failScript.run(this.space, ...this.key, message, mostAttempts, ...task));
    if (verdict !== 'ok') this.end(verdict === 'ended' ? 'failed' : null);
  }

  /** Adds tasks to the queue as children of the run's parent. See `Subjob` for `turnMs`, which is null for no turn. */
  async enqueue({ stageId, priority }: RunState, tasks: readonly number[], turnMs: number | null): Promise<void> {
    const { jobId, run } = this.ref;
    const subjobs = tasks.map((task) => ({ jobId, run, stageId, task, turnMs: turnMs ?? 0 }));
    await Promise.all([
      this.queues.addSubjobs(subjobs, priority, turnMs !== null),
      this.queues.forgetFinishedChildren(this.ref),
    ]);
  }

  private get key(): [string, number] {
    return [this.ref.jobId, this.ref.run];
  }

  private async commit(
    script: typeof scripts.noteScript,
    { goal }: RunState,
    news: Findings,
    step: (string | number)[],
  ): Promise<Commit> {
    for (;;) {
      const merged = merge(this.findings, news);
      const fields = merged === this.findings ? undefined : findingsFields(merged);
      const excess = merged.best && merged.best !== this.findings.best ? JSON.stringify(log10Excess(merged.best)) : '';
      const settles = isSettled(merged, goal.epsilon);
      const change = [fields?.digest ?? '', fields?.findings ?? '', fields?.brief ?? '', excess, String(settles)];
      const reply = readable(await script.run(this.space, ...this.key, this.digest, ...change, ...step));
      if (reply[0] === 'retry') {
        this.learn(reply[1], loadFindings(reply[2]));
        continue;
      }
      if (reply[0] === 'over') {
        this.end(null);
        return { isApplied: false, newTasks: [] };
      }
      if (fields) this.learn(fields.digest, merged);
      if (reply[0] === 'ended') this.end(settles ? 'completed' : 'timed-out');
      return { isApplied: reply[1] === 1, newTasks: reply[2] };
    }
  }

  private learnState(answer: Awaited<ReturnType<typeof scripts.readRunScript.run>>): RunState | null {
    const reply = readable(answer);
    if (reply[0] === 'over') {
      this.end(null);
      return null;
    }
    const [, goal, priority, stage, stageId, stageNumber, digest, findings, runningMs, msLeft, openTasks] = reply;
    if (findings !== null) this.learn(digest, loadFindings(findings));
    return {
      goal: loadGoal(goal),
      priority: Number(priority),
      stage: JSON.parse(stage) as Stage,
      stageId,
      stageNumber: Number(stageNumber),
      runningMs,
      msLeft,
      openTasks,
    };
  }

  private learn(digest: string, findings: Findings): void {
    this.digest = digest;
    this.findings = findings;
    this.onChange?.();
  }

  private end(status: JobStatus | null): void {
    this.isOver = true;
    this.endedAs ??= status;
    this.onChange?.();
  }
}

function readable<Reply extends unknown[]>(reply: Reply | ['unreadable', string]): Reply {
  if (reply[0] === 'unreadable') throw new UnreadableJobError(String(reply[1]));
  return reply as Reply;
}
