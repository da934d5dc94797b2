import type { ActivityStage } from '@ssr/contract';

/** Joins each run of stages that repeat one method on the same iterations, and numbers their subjobs through. */
export function rowsOf(stages: readonly ActivityStage[]): ActivityStage[] {
  const rows: ActivityStage[] = [];
  for (const stage of stages) {
    const last = rows.at(-1);
    if (last?.kind === stage.kind && last.iterations.join() === stage.iterations.join()) {
      last.cells.push(...stage.cells.map((cell) => ({ ...cell, firstSubjob: last.subjobsTotal + cell.firstSubjob })));
      last.subjobsDone += stage.subjobsDone;
      last.subjobsTotal += stage.subjobsTotal;
    } else {
      rows.push({ ...stage, cells: [...stage.cells] });
    }
  }
  return rows;
}
