import type { GroupedResult, InputSummary, Progress, Result, SideSummary } from '@ssr/contract';

export interface SolveProgress extends Progress {
  /** The best answer so far, without its lists. */
  result: Result<SideSummary>;
}

export interface SolveControls {
  /** Ends the search. The promise then resolves with the best answer so far. */
  signal?: AbortSignal;
  /** Called about ten times a second from the first answer on, and once at the end. */
  onProgress?: (progress: SolveProgress) => void;
  /** One for each core by default. */
  threads?: number;
}

export interface Solution extends Result {
  input: InputSummary;
  warnings: string[];
}

export interface GroupedSolution extends GroupedResult, Pick<Solution, 'input' | 'warnings'> {}
