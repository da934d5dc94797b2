import { MEMORY_BUDGET, type PartitionRoutine } from './partition-routine.js';
import { costOfLists, SumLists } from './sum-lists.js';

/** Exact Partition by meeting in the middle (Horowitz and Sahni, 1974): O(2^(n/2)) time and memory. */
export function horowitzSahni(budgetBytes = MEMORY_BUDGET): PartitionRoutine {
  return {
    isExact: true,
    cost: (values, target) => costOfLists(values, target, 0n),
    solve: (values, target, checkpoint) => new SumLists(values, 0n, budgetBytes, checkpoint).choose(target),
  };
}
