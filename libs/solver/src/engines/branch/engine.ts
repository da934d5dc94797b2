import { NothingFitsError } from '../../model/errors.js';
import { loadFraction, storeFraction, type Fraction, type StoredFraction } from '../../model/fraction.js';
import { Random } from '../../model/random.js';
import { TASK_SECONDS, type Sizing } from '../../search/algorithm.js';
import type { Forecast, Proposal } from '../../search/engine.js';
import { STEPS_PER_SECOND, type Search } from '../../search/search.js';
import { affordableSeconds, ceilingOf, HOPELESS_SECONDS, turnFor, turnSeconds } from '../groups/situation.js';
import type { GroupCourse, GroupEngine, GroupSituation, Turn } from '../groups/situation.js';
import { isGivenUp, sliceUp, stepsOfGivenUp, walkSlice, type Slicing } from '../groups/sliced-walk.js';
import { measure, walk } from '../groups/tree.js';
import { BranchTree } from './branch-tree.js';

/** The whole tree in slices, or a turn at it. With no ceiling it asks only whether anything keeps the rules. */
type BranchWork =
  ({ readonly kind: 'branch'; readonly ceiling: StoredFraction | null } & Slicing) | Turn<'lucky-branch'>;

const MOST_MEASURED_BLOCKS = 256;
const MEASURING_STEPS = 3e7;
/** A sample seldom reaches the crowded parts of this tree, so its estimate must beat another engine's by far. */
const DOUBT = 30;
/** With an answer at hand, other engines make better use of a turn. */
const TURN_WITH_ANSWER = 0.1;

/** Solves any request exactly, when it is small. */
export const branchEngine: GroupEngine<BranchWork> = {
  kinds: ['branch', 'lucky-branch'],

  bid(situation, sizing) {
    const { search, puzzle } = situation;
    const length = search.bestCost ? TURN_WITH_ANSWER : 1;
    // A turn cannot be shared out, so the tree is sliced once a turn is as long as a task should be.
    const isPastTurns = length * turnSeconds(situation) > (sizing.taskSeconds ?? TASK_SECONDS) / 10;
    if (isPastTurns && puzzle.blocks.length <= MOST_MEASURED_BLOCKS) return bidToSlice(situation, sizing);
    return {
      forecast: { exhaustive: HOPELESS_SECONDS },
      propose() {
        const turn = turnFor('lucky-branch', situation, { threads: 1, taskSeconds: Infinity }, length);
        return search.bestCost && puzzle.blocks.length > MOST_MEASURED_BLOCKS ? null : turn;
      },
    };
  },

  run(situation, work, task) {
    const { search } = situation;
    if (work.kind === 'branch') {
      walkSlice(situation, new BranchTree(situation, work.ceiling && loadFraction(work.ceiling)), work, task);
    } else {
      search.within(work.steps, () => branchWhole(situation));
    }
  },

  conclude(situation, work) {
    const { search, course } = situation;
    if (work.kind !== 'branch') return { course };
    if (isGivenUp(situation)) {
      return { course: { ...course, branchSteps: stepsOfGivenUp(work), spent: HOPELESS_SECONDS }, mustRepeat: true };
    }
    concludeTree(search, work.ceiling && loadFraction(work.ceiling));
    return { course };
  },
};

/** Settles the search in one go, however long that takes. */
export function branchWhole(situation: GroupSituation): void {
  while (!situation.search.isSettled) {
    const ceiling = situation.search.bestCost;
    walk(new BranchTree(situation, ceiling));
    concludeTree(situation.search, ceiling);
  }
}

/** What a tree proves once it has been walked to its end. Without a ceiling it is cut short only by an answer. */
function concludeTree(search: Search, ceiling: Fraction | null): void {
  if (ceiling) search.proveCost(ceilingOf(search, ceiling));
  else if (!search.bestCost) throw new NothingFitsError('Nothing fits: no way to place the items keeps all the rules.');
}

function bidToSlice(situation: GroupSituation, sizing: Sizing): ReturnType<GroupEngine<BranchWork>['bid']> {
  const { search, course } = situation;
  const ceiling = search.bestCost;
  const size = measure(search, new BranchTree(situation, ceiling), new Random(course.round), MEASURING_STEPS);
  const steps = Math.max(size.steps, course.branchSteps ?? 0);
  const seconds = Math.min(HOPELESS_SECONDS, steps / STEPS_PER_SECOND);
  const forecast = Math.min(HOPELESS_SECONDS, DOUBT * seconds);
  return {
    forecast: { exhaustive: forecast },
    propose(best: Forecast): Proposal<GroupCourse, BranchWork> | null {
      if (forecast > best.exhaustive || seconds > affordableSeconds(situation)) return null;
      const slicing = sliceUp({ ...size, steps }, sizing);
      const work = { kind: 'branch', ceiling: ceiling && storeFraction(ceiling), ...slicing } as const;
      return { work, course, taskCount: slicing.taskCount, seconds: forecast };
    },
  };
}
