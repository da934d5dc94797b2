import { hasEnded, type CallbackState, type Job, type Progress } from '@ssr/contract';
import { etaOf, presentGoal, presentInParts, summarizeResult, type Terms, type ResultInParts } from '@ssr/results';
import { fractionDone, NO_FINDINGS, type Findings, type Stage } from '@ssr/solver';
import { loadGoal, type About, type JobRecord } from './job-record.js';
import { loadFindings } from './stored-findings.js';
import { itemReader, type StoredItems } from './stored-items.js';
import { decodeRules } from './stored-rules.js';

/** All that a whole result is made from. It survives a structured clone. */
export interface ResultSource {
  /** `Findings`, as JSON. */
  readonly findings: Uint8Array;
  readonly terms: Terms;
  readonly items: StoredItems;
}

/** Null before the first answer. Takes time in proportion to the items, so a server calls it on a thread. */
export function resultInParts({ findings, terms, items }: ResultSource): ResultInParts | null {
  const rules = items.rules && decodeRules(items.rules);
  return presentInParts(loadFindings(new TextDecoder().decode(findings)), terms, itemReader(items), rules);
}

export function termsOf({ goal, about }: Pick<JobRecord, 'goal' | 'about'>): Terms {
  const { scale, itemCount, input } = JSON.parse(about) as About;
  return { goal: loadGoal(goal), scale, itemCount, input };
}

export function briefFindings({ brief }: JobRecord): Findings {
  return brief === null ? NO_FINDINGS : loadFindings(brief);
}

/** The job as the API shows it, with a result that has no lists. */
export function viewJob(record: JobRecord): Job {
  const { name, epsilon, isProblemDefault, input, warnings, scale, itemCount } = JSON.parse(record.about) as About;
  const goal = loadGoal(record.goal);
  return {
    id: record.id,
    name,
    status: record.status,
    problem: goal.problem,
    ...(isProblemDefault && { isProblemDefault }),
    algorithm: goal.algorithm,
    epsilon,
    ...presentGoal(goal),
    timeLimitSeconds: record.timeLimitSeconds === '' ? null : Number(record.timeLimitSeconds),
    priority: Number(record.priority),
    input,
    createdAt: isoTime(record.createdAt),
    startedAt: record.startedAt && isoTime(record.startedAt),
    finishedAt: record.finishedAt && isoTime(record.finishedAt),
    runningSeconds: record.runningMs / 1000,
    progress: progressOf(record),
    result: summarizeResult(briefFindings(record), { goal, scale, itemCount, input }),
    warnings,
    error: record.error,
    ...(record.callbackUrl && { callbackUrl: record.callbackUrl, callback: callbackOf(record) }),
  };
}

function callbackOf(record: JobRecord): CallbackState {
  if (record.callback !== null) return JSON.parse(record.callback) as CallbackState;
  const status = hasEnded(record) ? 'pending' : 'waiting';
  return { status, attempts: 0, lastAttemptAt: null, nextAttemptAt: null, error: null };
}

export function isoTime(milliseconds: string | number): string {
  return new Date(Number(milliseconds)).toISOString();
}

/** One stage may have as many tasks as a number can count, so a sum of counts stops there. */
export function safeCount(count: number): number {
  return Math.min(count, Number.MAX_SAFE_INTEGER);
}

function progressOf(record: JobRecord): Progress {
  const stage = JSON.parse(record.stage) as Stage;
  const done = Number(record.nextTask) - record.openTasks;
  const earlier = Number(record.earlierTasks);
  const counts = { subjobsDone: safeCount(earlier + done), subjobsTotal: safeCount(earlier + stage.taskCount) };
  if (record.status === 'completed') return { fraction: 1, ...counts, etaSeconds: 0 };
  const runningSeconds = record.runningMs / 1000;
  const secondsInStage = runningSeconds - Number(record.stageStartMs) / 1000;
  const eta = record.status === 'running' ? etaOf({ stage, tasksDone: done, secondsInStage, runningSeconds }) : null;
  return { fraction: fractionDone(stage, done), ...counts, etaSeconds: eta && Math.ceil(eta * 10) / 10 };
}
