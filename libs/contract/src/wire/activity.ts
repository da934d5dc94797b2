/** A run of a stage's subjobs. A stage is shown in a bounded number of cells, so a cell may stand for many. */
export interface ActivityCell {
  firstSubjob: number;
  subjobs: number;
  done: number;
  /** The worker that last started or finished a subjob of this cell. */
  worker: string | null;
}

export interface ActivityStage {
  kind: string;
  iterations: [first: number, last: number];
  subjobsDone: number;
  subjobsTotal: number;
  cells: ActivityCell[];
}

/** The answer to `GET /v1/jobs/{id}/activity`. Both lists are bounded. */
export interface Activity {
  /**
   * Each better answer: running time, and log₁₀(ratio − 1), which is null for ratio 1. For the objectives `largest` and
   * `smallest`, the ratio is that between their load and the mean load.
   */
  improvements: { seconds: number; log10Excess: number | null }[];
  stages: ActivityStage[];
}
