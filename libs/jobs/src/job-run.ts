import { randomBytes } from 'node:crypto';
import type { JobStatus } from '@ssr/contract';
import { isSettled, merge, NO_FINDINGS, type Findings, type ItemRules, type Stage } from '@ssr/solver';
import { log10Excess, outlineOf } from './activity.js';
import { UnreadableJobError } from './errors.js';
import { stageKindsOf } from './formats.js';
import { runRef, type JobQueues, type RunRef, type Subjob } from './job-queues.js';
import { jobKeys, partKeys, PRESENCE_KEYS, taskKeys, type JobHead } from './keys.js';
import { parseState, type RunState } from './run-state.js';
import * as scripts from './scripts/run-scripts.js';
import type { Keyspace, Script } from './scripts/script.js';
import { findingsFields, loadFindings } from './stored-findings.js';
import { decodeRules } from './stored-rules.js';

export interface Commit {
  /** False if another worker took this step first, or the run is over. */
  readonly isApplied: boolean;
  readonly newTasks: readonly number[];
}

export type TaskRef = Pick<Subjob, 'stageId' | 'task'>;

type Arguments = (string | number)[];

/** BullMQ's notes on finished subjobs are cleared once in so many tasks. */
const TIDY_TASKS = 16;

/** A worker's hold on one run of a job. Every change is safe to repeat, and to make late. */
export class JobRun {
  /** As last seen in Redis. */
  findings = NO_FINDINGS;
  isOver = false;
  /** Set if it was this hold that ended the job. */
  endedAs: JobStatus | null = null;
  /** Hears when `findings` or `isOver` changes. */
  onChange: (() => void) | undefined;
  /** How long this hold has had a thread. */
  threadMs = 0;
  /** False if no other owner had a running job when this hold last stored something. */
  mayHaveRivals = true;
  private digest = '';

  constructor(
    private readonly space: Keyspace,
    private readonly queues: JobQueues,
    readonly ref: RunRef,
    readonly head: JobHead,
  ) {}

  /** The kinds of stage that this run may have. Undefined for any. */
  get stageKinds(): readonly string[] | undefined {
    return stageKindsOf(this.ref.format);
  }

  /** Brings `findings` and `isOver` up to date. */
  async refresh(): Promise<void> {
    await this.readState(scripts.readRunScript, [], partKeys(this.ref.jobId));
  }

  /** Null if the run is over. Of the open tasks it lists only this one, which the activity then shows as the worker's. */
  take({ stageId, task }: TaskRef, workerId: string): Promise<RunState | null> {
    return this.readState(scripts.takeScript, [stageId, task, workerId], this.taskKeys);
  }

  /**
   * Starts a queued run, and opens tasks until `window` are open.
   * A planner runs the opening itself, so one that gives its id takes that too.
   */
  attend(window: number, plannerId?: string): Promise<RunState | null> {
    return this.readState(scripts.attendScript, plannerId ? [window, plannerId] : [window]);
  }

  /** Null if the run is over, as it is once any part of the items is lost. */
  async loadItems(): Promise<{ values: Uint8Array; rules?: ItemRules } | null> {
    const reply = await scripts.loadScript.runForBytes(this.space, this.keys, ...this.identity);
    if (reply.length !== 3) return this.end(null);
    const [, values, rules] = reply;
    return rules ? { values, rules: decodeRules(rules) } : { values };
  }

  /** Stores the findings of a step that runs on. It ends the job if that is settled or out of time. */
  async report(state: RunState, findings: Findings): Promise<void> {
    await this.commit(scripts.reportScript, state, findings, []);
  }

  /** Stores the findings of a step that has ended. The job may then be out of time even with no answer. */
  async note(state: RunState, findings: Findings): Promise<void> {
    await this.commit(scripts.noteScript, state, findings, []);
  }

  finishTask(state: RunState, task: number, findings: Findings, workerId: string, window: number): Promise<Commit> {
    return this.commit(
      scripts.finishTaskScript,
      state,
      findings,
      [state.stageId, task, workerId, window],
      this.taskKeys,
    );
  }

  async advance(state: RunState, findings: Findings, next: Stage): Promise<Commit> {
    // An old worker would do nothing for its tasks, and count them as finished.
    if (this.stageKinds?.includes(next.kind) === false) throw new Error(`Format 1 has no stage of kind ${next.kind}.`);
    return this.commit(scripts.advanceScript, state, findings, stageChange(state, next));
  }

  /** Gives up an inherited stage. `next` must be the one that follows the opening. */
  startAfresh(state: RunState, findings: Findings, next: Stage): Promise<Commit> {
    const cutShort = outlineOf({ ...state.stage, taskCount: state.finishedTasks });
    return this.commit(scripts.startAfreshScript, state, findings, [...stageChange(state, next), cutShort]);
  }

  /** Counts a failure of a subjob, or else of planning, and fails the job with `message` at the last attempt. */
  async fail(message: string, mostAttempts: number, subjob?: TaskRef): Promise<void> {
    const task = subjob ? [subjob.stageId, subjob.task] : [];
    const [verdict] = await this.send(scripts.failScript, [message, mostAttempts, ...task]);
    if (verdict !== 'ok') this.end(verdict === 'ended' ? 'failed' : null);
  }

  /** Adds tasks to the queue as children of the run's parent. See `Subjob` for `turnMs`, which is null for no turn. */
  async enqueue({ stageId, priority }: RunState, tasks: readonly number[], turnMs: number | null): Promise<void> {
    const { jobId, run, format } = this.ref;
    const subjobs = tasks.map((task) => ({ jobId, run, stageId, task, turnMs: turnMs ?? 0 }));
    await Promise.all([
      this.queues.addSubjobs(format, subjobs, priority, turnMs !== null),
      tasks.some((task) => task % TIDY_TASKS === 0) && this.queues.forgetFinishedChildren(this.ref),
    ]);
  }

  /** Whether any job's subjobs wait in this run's queue. */
  isQueueBusy(): Promise<boolean> {
    return this.queues.hasWaitingSubjobs(this.ref.format);
  }

  private get identity(): Arguments {
    return [this.ref.jobId, this.ref.format, this.ref.run];
  }

  private get keys(): string[] {
    return [...jobKeys(this.head), ...(this.ref.format === 1 ? PRESENCE_KEYS : [])];
  }

  private get taskKeys(): string[] {
    return this.ref.format === 1 ? this.keys : taskKeys(this.ref.jobId);
  }

  private async send<Reply extends unknown[]>(
    script: Script<Reply | ['unreadable', string]>,
    args: Arguments,
    keys = this.keys,
  ): Promise<Reply> {
    const reply = await script.run(this.space, keys, ...this.identity, ...args);
    if (reply[0] === 'unreadable') throw new UnreadableJobError(String(reply[1]));
    return reply as Reply;
  }

  private async commit(
    script: typeof scripts.noteScript,
    { goal }: RunState,
    news: Findings,
    step: Arguments,
    keysUnlessSettled?: string[],
  ): Promise<Commit> {
    for (;;) {
      const merged = merge(this.findings, news);
      const fields = merged === this.findings ? undefined : findingsFields(merged, this.ref.format);
      const excess = merged.best && merged.best !== this.findings.best ? JSON.stringify(log10Excess(merged.best)) : '';
      const settles = isSettled(merged, goal.epsilon);
      const change = [fields?.digest ?? '', fields?.findings ?? '', fields?.brief ?? '', excess, String(settles)];
      const keys = settles ? this.keys : keysUnlessSettled;
      const reply = await this.send<scripts.CommitReply>(script, [this.digest, ...change, ...step], keys);
      if (reply[0] === 'retry') {
        this.learn(reply[1], loadFindings(reply[2]));
        continue;
      }
      if (reply[0] === 'over') {
        this.end(null);
        return { isApplied: false, newTasks: [] };
      }
      const [, isApplied, newTasks, status, runningOwners] = reply;
      this.mayHaveRivals = runningOwners > 1;
      if (fields) this.learn(fields.digest, merged);
      if (status !== 'running' && status !== 'queued') this.end(status);
      return { isApplied: isApplied === 1, newTasks };
    }
  }

  private async readState(script: scripts.StateScript, args: Arguments, keys?: string[]): Promise<RunState | null> {
    const known = this.findings;
    const reply = await this.send<scripts.RunReply>(script, [this.digest, ...args], keys);
    if (reply[0] === 'upgraded') await this.queues.addParent(runRef(this.ref.jobId, '2', reply[1]), Number(reply[2]));
    if (reply[0] !== 'ok') return this.end(null);
    const [, digest, text, ...fields] = reply;
    const findings = text === null ? known : loadFindings(text);
    if (text !== null) this.learn(digest, findings);
    return parseState(fields, findings);
  }

  private learn(digest: string, findings: Findings): void {
    this.digest = digest;
    this.findings = findings;
    this.onChange?.();
  }

  private end(status: JobStatus | null): null {
    this.isOver = true;
    this.endedAs ??= status;
    this.onChange?.();
    return null;
  }
}

function stageChange({ stageId }: RunState, next: Stage): Arguments {
  return [stageId, randomBytes(6).toString('hex'), JSON.stringify(next), outlineOf(next), next.taskCount];
}
