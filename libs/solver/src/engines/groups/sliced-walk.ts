import { TASK_SECONDS, taskCountFor, type Sizing } from '../../search/algorithm.js';
import { STEPS_PER_SECOND } from '../../search/search.js';
import type { GroupSituation } from './situation.js';
import { cut, walk, type Tree, type TreeSize } from './tree.js';

/*
 * A sample can miss nearly all of a tree, and a slice that ran for hours would keep its thread from every other job.
 * So a slice that far outlasts its estimate gives up, and its stage with it. The findings say so, and they are stored
 * in the same write that counts the task.
 */

const MOST_OVERRUN = 10;

export interface Slicing {
  readonly depth: number;
  readonly taskCount: number;
  /** The most that one slice may take. */
  readonly steps: number;
}

export function sliceUp(size: TreeSize, sizing: Sizing): Slicing {
  const { depth, taskCount } = cut(size, taskCountFor(size.steps / STEPS_PER_SECOND, sizing));
  const usual = Math.max(size.steps / taskCount, (sizing.taskSeconds ?? TASK_SECONDS) * STEPS_PER_SECOND);
  return { depth, taskCount, steps: Math.min(Number.MAX_VALUE, MOST_OVERRUN * usual) };
}

export function walkSlice(situation: GroupSituation, tree: Tree, slicing: Slicing, task: number): void {
  const { search, course } = situation;
  if (isGivenUp(situation) || search.within(slicing.steps, () => walk(tree, { ...slicing, task }))) return;
  search.adopt({ ...search.findings, roundGivenUp: course.round });
}

/** A guess at a tree that was given up, which grows with each attempt. */
export function stepsOfGivenUp({ steps, taskCount }: Slicing): number {
  return Math.min(Number.MAX_VALUE, steps * taskCount);
}

/** If so, the stage proves nothing, and no other tree may be sliced in this round. */
export function isGivenUp({ search, course }: GroupSituation): boolean {
  return (search.findings.roundGivenUp ?? -1) >= course.round;
}
