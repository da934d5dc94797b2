import type { InputSummary, JobStatus } from '@ssr/contract';
import { loadFraction, storeFraction, type Goal, type StoredFraction } from '@ssr/solver';

/** The fields of a job's hash that its public view is made from. Times are milliseconds on Redis's clock. */
export const VIEW_FIELDS = [
  'status',
  'goal',
  'about',
  'priority',
  'timeLimitSeconds',
  'createdAt',
  'startedAt',
  'finishedAt',
  'error',
  // The findings, without the members of a long answer; absent until there is an answer.
  'brief',
  'digest',
  'stage',
  'stageNumber',
  // The running time at which the stage began.
  'stageStartMs',
  // See scripts/ledger.ts.
  'nextTask',
  'earlierTasks',
  'callbackUrl',
  // A `CallbackState`, absent until an attempt has been made to tell of the latest end.
  'callback',
] as const;

type OptionalField = 'startedAt' | 'finishedAt' | 'error' | 'brief' | 'callbackUrl' | 'callback';

export type JobRecord = Record<Exclude<(typeof VIEW_FIELDS)[number], OptionalField>, string> &
  Record<OptionalField, string | null> & { id: string; status: JobStatus; openTasks: number; runningMs: number };

/** What a job shows and no worker needs. */
export interface About {
  readonly name: string | null;
  readonly epsilon: string;
  readonly isProblemDefault?: true;
  readonly input: InputSummary;
  readonly warnings: string[];
  readonly scale: number;
  readonly itemCount: number;
}

export function storeGoal(goal: Goal): string {
  return JSON.stringify({ ...goal, epsilon: storeFraction(goal.epsilon) });
}

export function loadGoal(text: string): Goal {
  const goal = JSON.parse(text) as Omit<Goal, 'epsilon'> & { epsilon: StoredFraction };
  return { ...goal, epsilon: loadFraction(goal.epsilon) };
}
