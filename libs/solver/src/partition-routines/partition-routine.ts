/** What a routine may hold at once, in bytes. It leaves room for the instance and for garbage in a thread's heap. */
export const MEMORY_BUDGET = 200 * 2 ** 20;

/** Estimates for the worst case: sums that coincide or cluster cost less. Either may be infinite. */
export interface Cost {
  readonly seconds: number;
  readonly bytes: number;
}

/**
 * A Partition algorithm, in the sense of the paper's Definitions 1 and 2 when the target is half the total.
 * The values are positive, and best given in ascending order.
 */
export interface PartitionRoutine {
  readonly isExact: boolean;
  cost(values: readonly bigint[], target: bigint): Cost;
  /**
   * The indices of a subset whose sum does not pass `target`, and is the greatest such sum or at least 1 − ε′ times it.
   * Calls `checkpoint` every few milliseconds, and throws a `BudgetError` rather than pass its memory budget.
   */
  solve(values: readonly bigint[], target: bigint, checkpoint: () => void): number[];
}
