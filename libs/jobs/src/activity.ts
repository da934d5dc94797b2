import type { Activity, ActivityCell, ActivityStage } from '@ssr/contract';
import { costOf, log2, type Answer, type Stage } from '@ssr/solver';

export const MOST_STAGES = 50;
export const MOST_IMPROVEMENTS = 200;
export const MOST_CELLS = 120;

export type StoredActivity = [
  /** Each is the running time in milliseconds and the answer's `log10Excess`, with a space between. */
  improvements: string[],
  stages: string[],
  /** Field, value, field, value, … See cell-names.ts. */
  cells: string[],
  openTasks: string[],
  stage: string,
  stageNumber: string,
  nextTask: string,
];

type StageOutline = Pick<Stage, 'kind' | 'iterations' | 'taskCount'>;

export function outlineOf({ kind, iterations, taskCount }: Stage): string {
  return JSON.stringify({ kind, iterations, taskCount } satisfies StageOutline);
}

export function log10Excess(answer: Answer): number | null {
  const { numerator, denominator } = costOf(answer);
  return numerator === denominator ? null : (log2(numerator - denominator) - log2(denominator)) * Math.log10(2);
}

export function viewActivity(stored: StoredActivity): Activity {
  const [improvements, listed, cells, open, stage, stageNumber, nextTask] = stored;
  // The ledger belongs to the record's stage, even if Redis has lost the end of the list.
  const current = outlineOf(JSON.parse(stage) as Stage);
  const stages = listed.at(-1) === current ? listed : [...listed, current];
  const workers = new Map<string, string>();
  for (let at = 0; at < cells.length; at += 2) workers.set(cells[at], cells[at + 1]);
  return {
    improvements: improvements.map((entry) => {
      const [milliseconds, excess] = entry.split(' ');
      return { seconds: Number(milliseconds) / 1000, log10Excess: JSON.parse(excess) as number | null };
    }),
    stages: stages.map((text, place) => {
      const outline = JSON.parse(text) as StageOutline;
      const stagesAfter = stages.length - 1 - place;
      const ledger =
        stagesAfter === 0 ? { next: Number(nextTask), open: open.map(Number) } : { next: outline.taskCount, open: [] };
      const row = (Number(stageNumber) - stagesAfter) % MOST_STAGES;
      return viewStage(outline, ledger, (cell) => workers.get(`${row}-${cell}`) ?? null);
    }),
  };
}

function viewStage(
  { kind, iterations: [first, last], taskCount }: StageOutline,
  { next, open }: { next: number; open: number[] },
  workerOf: (cell: number) => string | null,
): ActivityStage {
  const size = cellSize(taskCount);
  const cells: ActivityCell[] = [];
  for (let start = 0; start < taskCount; start += size) {
    const end = Math.min(taskCount, start + size);
    const done = Math.max(0, Math.min(end, next) - start) - open.filter((task) => task >= start && task < end).length;
    cells.push({ firstSubjob: start, subjobs: end - start, done, worker: workerOf(cells.length) });
  }
  return { kind, iterations: [first, last], subjobsDone: next - open.length, subjobsTotal: taskCount, cells };
}

function cellSize(taskCount: number): number {
  return Math.ceil(taskCount / MOST_CELLS);
}
