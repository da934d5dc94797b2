import { fractionDone, secondsLeft, type Stage } from '@ssr/solver';

/** With fewer tasks done, a stage's pace says little. */
const PACE_TASKS = 8;
/** A search that has outlived its plan is likely to go on for a good share of the time that it has taken. */
const OVERRUN_SHARE = 0.5;

/** Where a search stands. */
export interface Standing {
  readonly stage: Stage;
  readonly tasksDone: number;
  readonly secondsInStage: number;
  readonly runningSeconds: number;
}

/**
 * By the plan until a task of this stage is done, then by the pace of the whole search, then by that of the stage.
 * The first two may be far too hopeful, so they are corrected by the time that has passed.
 */
export function etaOf({ stage, tasksDone, secondsInStage, runningSeconds }: Standing): number | null {
  const byStage = tasksDone >= PACE_TASKS ? secondsLeft(stage, tasksDone, secondsInStage) : null;
  if (byStage !== null) return byStage;
  const atLeast = OVERRUN_SHARE * runningSeconds;
  if (tasksDone === 0 && stage.estimatedSeconds !== undefined) {
    return Math.max(stage.estimatedSeconds - secondsInStage, atLeast);
  }
  const fraction = fractionDone(stage, tasksDone);
  return fraction > 0 ? Math.max((runningSeconds * (1 - fraction)) / fraction, atLeast) : null;
}
