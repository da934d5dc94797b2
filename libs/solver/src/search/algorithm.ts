import type { Search } from './search.js';
import type { Stage } from './stage.js';

/** How finely to cut the work. It changes no answer. */
export interface Sizing {
  /** How many threads share the job. */
  readonly threads: number;
  /** The most that one task should take. Tests make it tiny, to put slice edges everywhere. */
  readonly taskSeconds?: number;
  /** The only kinds of stage to plan, for a job that an older release may work on too. */
  readonly kinds?: readonly string[];
}

export const MOST_TASKS = Number.MAX_SAFE_INTEGER;
export const TASK_SECONDS = 1;
const LEAST_TASK_SECONDS = 0.02;
const TASKS_PER_THREAD = 24;

/** Into how many tasks to cut `seconds` of estimated work, so that threads finish together and queueing stays cheap. */
export function taskCountFor(seconds: number, { threads, taskSeconds = TASK_SECONDS }: Sizing): number {
  const forBalance = Math.min(threads * TASKS_PER_THREAD, seconds / LEAST_TASK_SECONDS);
  return Math.min(MOST_TASKS, Math.max(1, Math.ceil(Math.max(forBalance, seconds / taskSeconds))));
}

/** One way to solve one problem. A search ends when a call on `Search` settles it, which interrupts the step. */
export interface Algorithm<Details = unknown> {
  /** The kinds of stage that it plans. */
  readonly kinds: readonly string[];
  /** The task of the opening stage. It offers an answer before its first checkpoint, and is short. */
  open(search: Search): void;
  /** Called once every task of `finished` has run to its end: proves what follows from that, and gives the next stage. */
  plan(search: Search, finished: Stage<Details | null>, sizing: Sizing): Stage<Details>;
  /** Runs one task. What it covers depends on the stage and the task's number alone. */
  run(search: Search, stage: Stage<Details>, task: number): void;
}
