/**
 * A set of independent tasks, numbered from 0 to `taskCount` − 1. A search is a series of stages, and the next one is
 * planned only when every task of this one has finished. A stage is a few numbers, however many tasks it has, and
 * survives JSON.
 */
export interface Stage<Details = unknown> {
  /** The method: `opening`, `merge-tree`, `sweep`, `bins`, … */
  readonly kind: string;
  /** At least 1 and at most `Number.MAX_SAFE_INTEGER`, so tasks cannot be listed up front. */
  readonly taskCount: number;
  /** The first and the last iteration k that the stage serves, counted from 1 in sorted order. */
  readonly iterations: readonly [first: number, last: number];
  /** The estimated fraction of the whole search that is done at the stage's start and at its end. */
  readonly progress: readonly [start: number, end: number];
  /** The planner's estimate of the time from the stage's start to the end of the search, if it has one. */
  readonly estimatedSeconds?: number;
  /** The planner's estimate for one task, if it has one. */
  readonly secondsPerTask?: number;
  /** Read only by the algorithm that planned the stage. */
  readonly details: Details;
}

/** Every search starts with this stage: one short task that gives a first answer, and settles easy instances. */
export function openingStage(itemCount: number): Stage<null> {
  return {
    kind: 'opening',
    taskCount: 1,
    iterations: [1, itemCount],
    progress: [0, 0],
    details: null,
  };
}

export function fractionDone({ progress: [start, end], taskCount }: Stage, tasksDone: number): number {
  return start + ((end - start) * tasksDone) / taskCount;
}

/** Extends the pace of the stage so far over the rest of the search. Until there is a pace, the plan's estimate. */
export function secondsLeft(stage: Stage, tasksDone: number, secondsInStage: number): number | null {
  const done = fractionDone(stage, tasksDone);
  const gained = done - stage.progress[0];
  return gained > 0 ? (secondsInStage * (1 - done)) / gained : (stage.estimatedSeconds ?? null);
}

/** A task that did nothing would count as finished, and a proof would rest on it. */
export function unknownKind(kind: string): never {
  throw new Error(`This version does not know stages of the kind ${JSON.stringify(kind)}.`);
}
