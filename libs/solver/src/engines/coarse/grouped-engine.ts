import type { GroupEngine, GroupSituation } from '../groups/situation.js';
import { groupedHalvingOf, type Halving } from './halving.js';
import { ROUND_COUNT, runFirstRound, runView, secondsPerView, type CoarseWork } from './rounds.js';
import { structureOf } from './views.js';

/** Turns grow threefold and coarse rounds fourfold, but the first turns are far shorter. */
const ROUNDS_OF_TURNS = 2;

export function openGroupedCoarse(situation: GroupSituation): void {
  const halving = halvingIn(situation);
  if (halving) runFirstRound(situation.search, halving);
}

/** The same rounds for two groups with equal head counts, or with parties. */
export const groupedCoarseEngine: GroupEngine<CoarseWork> = {
  kinds: ['coarse'],

  bid(situation) {
    const { search, course } = situation;
    const [halving, round] = [halvingIn(situation), course.round / ROUNDS_OF_TURNS];
    const isDue = Number.isInteger(round) && round > 0 && round < ROUND_COUNT && !course.turns.includes('coarse');
    if (!halving || !isDue) return null;
    const taskCount = structureOf(halving, search).views.length;
    return {
      forecast: {},
      propose: () => ({
        course: { ...course, turns: [...course.turns, 'coarse'] },
        work: { kind: 'coarse', round },
        taskCount,
        seconds: taskCount * secondsPerView(halving, round),
        isGamble: true,
      }),
    };
  },

  run(situation, { round }, task) {
    const halving = halvingIn(situation);
    if (halving) runView(situation.search, halving, round, task);
  },
};

/** The coarse engine needs an answer to beat. */
function halvingIn({ search, puzzle }: GroupSituation): Halving | null {
  return search.bestCost && groupedHalvingOf(puzzle, search.instance.goal.epsilon);
}
