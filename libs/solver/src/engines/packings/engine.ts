import { loadFraction, storeFraction, type StoredFraction } from '../../model/fraction.js';
import { taskCountFor } from '../../search/algorithm.js';
import { STEPS_PER_SECOND } from '../../search/search.js';
import { branchWhole } from '../branch/engine.js';
import { MOST_BLOCKS } from '../covers/listing.js';
import { affordableSeconds, ceilingOf, HOPELESS_SECONDS, huntBelow, type GroupEngine } from '../groups/situation.js';
import { BAND_ENTRIES, Packings, STEPS_PER_ENTRY } from './packings.js';

interface PackingsWork {
  readonly kind: 'packings';
  readonly ceiling: StoredFraction;
}

/** Subsets crowd at the heavy end, so a task takes stripes from all over. */
const STRIPES_PER_TASK = 4;

/** Proves the optimum where items may be left out, from all subsets in the order of their loads. */
export const packingsEngine: GroupEngine<PackingsWork> = {
  kinds: ['packings'],

  bid(situation, sizing) {
    const { search, puzzle, course } = situation;
    const ceiling = search.bestCost;
    if (puzzle.usesAll || puzzle.blocks.length > MOST_BLOCKS || !ceiling) return null;
    const packings = new Packings(situation, huntBelow(situation, ceiling));
    const { subsets, steps } = packings.orderFor(0n, packings.end);
    const count = subsets.reduce((all, { mostCount }) => all + mostCount, 0);
    const allSteps = 2 * STEPS_PER_ENTRY * count + steps * (1 + count / BAND_ENTRIES);
    const seconds = Math.min(HOPELESS_SECONDS, allSteps / STEPS_PER_SECOND);
    const work = { kind: 'packings', ceiling: storeFraction(ceiling) } as const;
    // A first round of turns narrows the ceiling, and often ends the search.
    const isDue = course.round > 0 && seconds <= affordableSeconds(situation);
    return {
      forecast: { exhaustive: seconds },
      propose: () => (isDue ? { work, course, taskCount: taskCountFor(seconds, sizing), seconds } : null),
    };
  },

  run(situation, { ceiling }, task, taskCount) {
    const packings = new Packings(situation, huntBelow(situation, loadFraction(ceiling)));
    const stripes = BigInt(STRIPES_PER_TASK) * BigInt(taskCount);
    const edge = (stripe: bigint): bigint => (packings.end * stripe) / stripes;
    for (let stripe = stripes - 1n - BigInt(task); stripe >= 0n; stripe -= BigInt(taskCount)) {
      if (!packings.search(edge(stripe), edge(stripe + 1n))) branchWhole(situation);
    }
  },

  conclude({ search, course }, { ceiling }) {
    search.proveCost(ceilingOf(search, loadFraction(ceiling)));
    return { course };
  },
};
