import type { Job, Progress, Result } from '@ssr/client';
import { presentResult, summarizeResult, type Terms } from '@ssr/results';
import { fractionDone, NO_FINDINGS, secondsLeft, type Findings, type Stage } from '@ssr/solver';
import { loadGoal, type About, type JobRecord } from './job-record.js';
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
  return presentResult(JSON.parse(new TextDecoder().decode(findings)) as Findings, terms, itemReader(items));
}

export function termsOf({ goal, about }: Pick<JobRecord, 'goal' | 'about'>): Terms {
  const { scale, itemCount } = JSON.parse(about) as About;
  return { goal: loadGoal(goal), scale, itemCount };
}

export function briefFindings({ brief }: JobRecord): Findings {
  return brief === null ? NO_FINDINGS : (JSON.parse(brief) as Findings);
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

function progressOf(record: JobRecord): Progress {
  const stage = JSON.parse(record.stage) as Stage;
  const done = Number(record.nextTask) - record.openTasks;
  const earlier = Number(record.earlierTasks);
  const counts = { subjobsDone: earlier + done, subjobsTotal: earlier + stage.taskCount };
  if (record.status === 'completed') return { fraction: 1, ...counts, etaSeconds: 0 };
  const eta = record.status === 'running' ? etaOf(record, stage, done) : null;
  return { fraction: fractionDone(stage, done), ...counts, etaSeconds: eta && Math.ceil(eta * 10) / 10 };
}

/** By the pace of this stage, or by that of the whole job while the stage has too few subjobs done to tell. */
function etaOf({ runningMs, stageStartMs }: JobRecord, stage: Stage, done: number): number | null {
  const byStage = done >= PACE_SUBJOBS ? secondsLeft(stage, done, (runningMs - Number(stageStartMs)) / 1000) : null;
  const fraction = fractionDone(stage, done);
  return byStage ?? (fraction > 0 ? ((runningMs / 1000) * (1 - fraction)) / fraction : null);
}
