import type { Algorithm } from '../search/algorithm.js';
import { constrainedSsr } from './constrained-ssr.js';
import { planIterations, slicesOf, type Schedule } from './schedule.js';
import { conclude, routineFor, type Variant } from './variant.js';

/** Algorithm 2, SSR. Its line 1, the table T, is `Instance.prefixSums`. */
export function ssr(variant: Variant): Algorithm<Schedule> {
  return {
    kinds: ['iterations', 'bins'],

    open(search) {
      // Not in the paper: something to report if the search is stopped.
      const top = search.instance.items.length - 1;
      search.offer([top], [top - 1]);
    },

    plan(search, finished, sizing) {
      const routine = routineFor(search, variant);
      const last = finished.details ? finished.iterations[0] - 1 : search.instance.items.length;
      return last === 0 ? conclude(search, routine) : planIterations(search, routine, last, sizing);
    },

    run(search, stage, task) {
      const routine = routineFor(search, variant);
      for (const slice of slicesOf(search, stage, task)) constrainedSsr(search, routine, slice); // Lines 2 to 4
    },
  };
}
