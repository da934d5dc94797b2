import type { Job, Progress, Result } from '@ssr/contract';
import { presentResult, summarizeResult, type Terms } from '@ssr/results';
import { fractionDone, NO_FINDINGS, secondsLeft, type Findings, type Stage } from '@ssr/solver';
import { loadGoal, type About, type JobRecord } from './job-record.js';
import { loadFindings } from './stored-findings.js';
import { itemReader, type StoredItems } from './stored-items.js';

const PACE_SUBJOBS = 8;

/** All that a whole result is made from. It survives a structured clone. */
export interface ResultSource {
  /** `Findings`, as JSON. */
  readonly findings: Uint8Array;
  readonly terms: Terms;
  readonly items: StoredItems;
}

/** Null before the first answer. Takes time in proportion to the items, so a server calls it on a thread. */
export function wholeResult({ findings, terms, items }: ResultSource): Result | null {
  return presentResult(loadFindings(new TextDecoder().decode(findings)), terms, itemReader(items));
}

export function termsOf({ goal, about }: Pick<JobRecord, 'goal' | 'about'>): Terms {
  const { scale, itemCount } = JSON.parse(about) as About;
  return { goal: loadGoal(goal), scale, itemCount };
}

export function briefFindings({ brief }: JobRecord): Findings {
  return brief === null ? NO_FINDINGS : loadFindings(brief);
}

/** The job as the API shows it, with a result that has no lists. */
export function viewJob(record: JobRecord): Job {
  const { name, epsilon, input, warnings, scale, itemCount } = JSON.parse(record.about) as About;
  const goal = loadGoal(record.goal);
  return {
    id: record.id,
    name,
    status: record.status,
    problem: goal.problem,
    algorithm: goal.algorithm,
    epsilon,
    timeLimitSeconds: record.timeLimitSeconds === '' ? null : Number(record.timeLimitSeconds),
    priority: Number(record.priority),
    input,
    createdAt: isoTime(record.createdAt),
    startedAt: record.startedAt && isoTime(record.startedAt),
    finishedAt: record.finishedAt && isoTime(record.finishedAt),
    runningSeconds: record.runningMs / 1000,
    progress: progressOf(record),
    result: summarizeResult(briefFindings(record), { goal, scale, itemCount }),
    warnings,
    error: record.error,
  };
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
  const eta = record.status === 'running' ? etaOf(record, stage, done) : null;
  return { fraction: fractionDone(stage, done), ...counts, etaSeconds: eta && Math.ceil(eta * 10) / 10 };
}

/** By the plan until a subjob of this stage is done, then by the pace of the whole job, then by that of the stage. */
function etaOf({ runningMs, stageStartMs }: JobRecord, stage: Stage, done: number): number | null {
  if (done === 0 && stage.estimatedSeconds !== undefined) return stage.estimatedSeconds;
  const byStage = done >= PACE_SUBJOBS ? secondsLeft(stage, done, (runningMs - Number(stageStartMs)) / 1000) : null;
  const fraction = fractionDone(stage, done);
  return byStage ?? (fraction > 0 ? ((runningMs / 1000) * (1 - fraction)) / fraction : null);
}
