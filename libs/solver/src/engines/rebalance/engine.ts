import { Random } from '../../model/random.js';
import { STEPS_PER_SECOND } from '../../search/search.js';
import { byWeight } from '../groups/puzzle.js';
import { seedOf, turnFor, turnSeconds } from '../groups/situation.js';
import type { GroupEngine, GroupSituation, Turn } from '../groups/situation.js';
import { deal } from './deal.js';
import { Rebalancer, type Start } from './rebalancer.js';
import { select } from './selection.js';

const STEPS_PER_DEALT_BLOCK = 600;
/** The share of a first turn that the opening may take. */
const OPENING_SHARE = 0.3;
/** Where items may be left out, a turn tries several choices of them. */
const SELECTIONS_PER_TURN = 4;

/** Finds good answers, and proves nothing. Its turn is the last of each round. */
export const rebalanceEngine: GroupEngine<Turn<'rebalance'>> = {
  kinds: ['rebalance'],

  bid: (situation, sizing) => ({
    forecast: {},
    propose() {
      const turn = turnFor('rebalance', situation, sizing);
      return turn && { ...turn, course: { ...turn.course, round: turn.course.round + 1, turns: [], spent: 0 } };
    },
  }),

  run(situation, { steps }, task) {
    const { search, puzzle } = situation;
    const random = new Random(seedOf(situation, task));
    const tries = puzzle.usesAll ? 1 : SELECTIONS_PER_TURN;
    for (let attempt = 0; attempt < tries; attempt++) {
      const { best } = search.findings;
      let start: Start | null =
        best && attempt === 0 ? { placement: puzzle.placementOf(best), sums: puzzle.sumsIn(best) } : null;
      search.within(steps / tries, () => {
        while (!start) start = firstPlacement(situation, random);
      });
      if (start) improve(situation, start, random, steps / tries, (rebalancer) => rebalancer.run());
    }
  },
};

/** Offers a greedy answer, if that keeps the rules, and the little more that settles most requests. */
export function openByRebalancing(situation: GroupSituation, mayImprove: boolean): void {
  const start = firstPlacement(situation, null);
  if (!start || !mayImprove) return;
  const steps = OPENING_SHARE * turnSeconds(situation) * STEPS_PER_SECOND;
  improve(situation, start, new Random(0), steps, (rebalancer) => rebalancer.evenOut(0));
}

function firstPlacement(situation: GroupSituation, random: Random | null): Start | null {
  const { search, puzzle } = situation;
  const chosen = puzzle.usesAll ? puzzle : select(puzzle, random);
  const placement = chosen && deal(chosen, random)?.map((blocks) => blocks.sort(byWeight));
  const answer = placement && puzzle.answerOf(placement);
  if (answer) search.offerAnswer(answer);
  search.spend(STEPS_PER_DEALT_BLOCK * (puzzle.blocks.length + 8 * puzzle.groups.length));
  return answer ? { placement, sums: puzzle.sumsIn(answer) } : null;
}

function improve(
  situation: GroupSituation,
  start: Start,
  random: Random,
  steps: number,
  work: (rebalancer: Rebalancer) => void,
): void {
  const rebalancer = new Rebalancer(situation, start, random);
  situation.search.within(steps, () => work(rebalancer));
  rebalancer.offer();
}
