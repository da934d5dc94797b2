import { dividedBy, onePlus, type Fraction } from '../model/fraction.js';
import type { Search } from '../search/search.js';
import type { PartitionRoutine } from '../partition-routines/partition-routine.js';

/** A variant of the paper's scheme is its choice of Partition routine, for a positive ε. */
export type Variant = (epsilon: Fraction) => PartitionRoutine;

export function routineFor({ instance }: Search, variant: Variant): PartitionRoutine {
  const { epsilon } = instance.goal;
  if (epsilon.numerator === 0n) throw new RangeError("The paper's algorithms need ε > 0. Use auto for the optimum.");
  return variant(epsilon);
}

/**
 * Ends a search that ran to its end with no answer of at most 1+ε. Case 1 of Lemma 3 then never arose, and in case 2
 * the only loss is the routine's: none if it is exact, and a factor 1+ε if not.
 */
export function conclude(search: Search, routine: PartitionRoutine): never {
  const { bestRatio, instance } = search;
  search.prove(routine.isExact ? bestRatio : dividedBy(bestRatio, onePlus(instance.goal.epsilon)));
  throw new Error('A finished search has no guarantee.');
}
