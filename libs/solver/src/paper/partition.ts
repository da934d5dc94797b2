import type { Algorithm, Sizing } from '../search/algorithm.js';
import { fraction } from '../model/fraction.js';
import { sum } from '../model/integers.js';
import { MEMORY_BUDGET, type Cost, type PartitionRoutine } from '../partition-routines/partition-routine.js';
import { membersOf, shuffledMask } from './subsets.js';
import { conclude, routineFor, type Variant } from './variant.js';

export interface Details {
  /** Each task fixes the sides of this many of the largest items in its own way, and runs the routine on the rest. */
  readonly fixedCount: number;
}

const MOST_FIXED = 16;

/** The `partition` problem needs no iterations: it is the routine's own. */
export function partition(variant: Variant): Algorithm<Details> {
  return {
    kinds: ['partition'],

    open(search) {
      search.offerSigns(new Int8Array(search.instance.items.length).fill(-1).fill(1, -1));
    },

    plan(search, finished, sizing) {
      const routine = routineFor(search, variant);
      if (finished.details) conclude(search, routine);
      const { items } = search.instance;
      const fixedCount = fixedCountFor(routine, items, sizing);
      const iterations = [items.length, items.length] as const;
      return {
        kind: 'partition',
        taskCount: 2 ** fixedCount,
        iterations,
        progress: [0, 1],
        details: { fixedCount },
      };
    },

    run(search, { details: { fixedCount } }, task) {
      const routine = routineFor(search, variant);
      const { instance } = search;
      const total = sum(instance.items);
      const free = instance.items.slice(0, instance.items.length - fixedCount);
      const fixed = membersOf(shuffledMask(task, fixedCount), free.length);
      const target = total / 2n - instance.sumOf(fixed);
      if (target < 0n) return;
      const light = routine.solve(free, target, () => search.checkpoint()).concat(fixed);
      const signs = new Int8Array(instance.items.length).fill(-1);
      for (const index of light) signs[index] = 1;
      const offer = (): void => search.offerSigns(signs);
      const lightSum = instance.sumOf(light);
      if (routine.isExact && fixedCount === 0) search.prove(fraction(total - lightSum, lightSum), offer);
      else offer();
    },
  };
}

/**
 * Two more fixed items make four times the tasks, each at best half as long. That is worth it only to make a task fit
 * its time and memory. If it cannot, the routine runs whole, since sums that coincide may yet keep it in its budget.
 */
function fixedCountFor(routine: PartitionRoutine, items: readonly bigint[], { taskSeconds = 1 }: Sizing): number {
  const target = sum(items) / 2n;
  let before: Cost | undefined;
  for (let count = 0; count <= Math.min(MOST_FIXED, items.length); count += 2) {
    const cost = routine.cost(items.slice(0, items.length - count), target);
    if (before && !(cost.bytes < before.bytes)) break;
    if (cost.bytes <= MEMORY_BUDGET && (cost.seconds <= taskSeconds || count + 2 >= items.length)) return count;
    before = cost;
  }
  return 0;
}
