import type { Fraction } from '../../model/fraction.js';
import { Random } from '../../model/random.js';
import { pilesOf } from '../covers/piles.js';
import { frameOf } from '../groups/bounds.js';
import { windowsOf } from '../groups/frame.js';
import { seedOf, turnFor, type GroupEngine, type GroupSituation, type Turn } from '../groups/situation.js';
import { PatternSearch } from './pattern-search.js';

const MOST_BLOCKS = 4096;
const MOST_PILES = 400;
const MOST_CELLS = 4e6;
/** Its first turn is long, as it then settles most of what it can. */
const FIRST_TURNS = 30;

/** For small values, where the relaxation over patterns is nearly always tight. */
export const patternsEngine: GroupEngine<Turn<'patterns'>> = {
  kinds: ['patterns'],

  bid(situation, sizing) {
    const { search, course } = situation;
    if (course.round === 0 || !search.bestCost || !isSmall(situation, search.bestCost)) return null;
    const turn = turnFor('patterns', situation, sizing, Math.max(1, FIRST_TURNS / 3 ** (course.round - 1)));
    return turn && { forecast: { direct: turn.seconds }, goesFirst: true, propose: () => turn };
  },

  run(situation, { steps }, task) {
    const { search } = situation;
    const known = search.bestCost;
    if (!known) return;
    const patterns = new PatternSearch(
      situation,
      () => search.bestCost ?? known,
      widestSum(situation, known),
      new Random(seedOf(situation, task)),
    );
    search.within(steps, () => patterns.run());
  },
};

function isSmall(situation: GroupSituation, best: Fraction): boolean {
  const { usesAll, blocks, shares, groups } = situation.puzzle;
  if (!usesAll || blocks.length > MOST_BLOCKS || shares.some((share) => share !== shares[0])) return false;
  const cells = blocks.length * widestSum(situation, best) * (1 + Math.max(...groups.map(({ heads }) => heads[1])));
  return cells <= MOST_CELLS && pilesOf(situation.puzzle).length <= MOST_PILES;
}

/** The greatest sum of any group, in an answer that costs less than `best`. */
function widestSum({ puzzle }: GroupSituation, best: Fraction): number {
  return Math.max(0, ...(windowsOf(puzzle, frameOf(puzzle), best) ?? []).map(([, high]) => Number(high)));
}
