import {
  isLess,
  lesser,
  loadFraction,
  storeFraction,
  type Fraction,
  type StoredFraction,
} from '../../model/fraction.js';
import { memoize } from '../../model/memoize.js';
import { taskCountFor, type Sizing } from '../../search/algorithm.js';
import type { Bid, Proposal } from '../../search/engine.js';
import { STEPS_PER_SECOND } from '../../search/search.js';
import { frameOf } from '../groups/bounds.js';
import { costOfFrame } from '../groups/frame.js';
import { Random } from '../groups/random.js';
import { affordableSeconds, ceilingOf, HOPELESS_SECONDS, huntBelow, seedOf, turnFor } from '../groups/situation.js';
import type { GroupCourse, GroupEngine, GroupSituation, Turn } from '../groups/situation.js';
import { cut, measure, walk } from '../groups/tree.js';
import type { WholePuzzle } from '../groups/whole-puzzle.js';
import { CoverTree } from './cover-tree.js';
import { huntWithin, MOST_ENTRIES, questionFor, streamCovers, streamedType, type Question } from './find-covers.js';
import { log2Gap, log2StepFor, raised } from './forecast.js';
import { Listing, MOST_BLOCKS } from './listing.js';

/** Each covers all answers that cost less than `ceiling`; a turn only tries. `listed` is the ceiling of the listing. */
type CoverWork =
  | {
      readonly kind: 'covers';
      readonly ceiling: StoredFraction;
      readonly listed: StoredFraction;
      readonly depth: number;
    }
  | { readonly kind: 'streamed-covers'; readonly ceiling: StoredFraction }
  | (Turn<'lucky-covers'> & { readonly ceiling: StoredFraction; readonly listed: StoredFraction });

type CoverBid = Bid<GroupCourse, CoverWork>;

/** With three groups and a listing this long, streaming pays. */
const STREAM_STEPS = 2e7;
/** How many answers the first ceiling is expected to have below it, and by what factor that grows each time. */
const EXPECTED = { listed: 0.5, streamed: 4 };
const GAIN = { listed: 3, streamed: 16 };
/** A listing is made wide enough for this many times as many answers, so that it serves several ceilings. */
const LISTING_GAIN = 50;
const MEASURING_STEPS = 1e6;
const CHEAP_STEPS = 2e6;
const MOST_GROWTH = 3;
/** The next ceiling is seldom the last. */
const ROUNDS_AHEAD = 2;
const RESTARTS_PER_TURN = 8;

/**
 * Schreiber and Korf's cached iterative weakening, for every objective and rule. List the subsets that could be a group
 * of an answer below a ceiling, cover the blocks with them, and raise the ceiling until that succeeds.
 */
export const coversEngine: GroupEngine<CoverWork> = {
  kinds: ['covers', 'streamed-covers', 'lucky-covers'],

  bid(situation, sizing) {
    const { search, puzzle } = situation;
    if (!puzzle.usesAll || puzzle.blocks.length > MOST_BLOCKS || !search.bestCost) return null;
    const ceiling = nextCeiling(situation, search.bestCost, 'listed');
    const steps = questionOf(situation, ceiling)?.steps ?? 0;
    const groupCount = puzzle.groups.length;
    if (groupCount === 2 || (groupCount === 3 && steps > STREAM_STEPS)) {
      return bidToStream(situation, sizing, nextCeiling(situation, search.bestCost, 'streamed'));
    }
    const seconds = steps / STEPS_PER_SECOND;
    return seconds <= affordableSeconds(situation) ? bidToList(situation, sizing, ceiling) : standBack(seconds);
  },

  run(situation, work, task, taskCount) {
    const { search, puzzle } = situation;
    const ceiling = loadFraction(work.ceiling);
    if (work.kind === 'streamed-covers') {
      const question = questionOf(situation, ceiling);
      if (question) streamCovers(search, question, frameOf(puzzle), huntBelow(situation, ceiling), task, taskCount);
    } else if (work.kind === 'covers') {
      const tree = treeOf(situation, loadFraction(work.listed), ceiling);
      if (tree === TOO_MANY) throw new Error('A listing that was planned does not fit in memory.');
      if (tree) walk(tree, { depth: work.depth, task, taskCount });
    } else {
      const random = new Random(seedOf(situation, task));
      for (let restart = 0; restart < RESTARTS_PER_TURN; restart++) {
        const tree = treeOf(situation, loadFraction(work.listed), ceiling, random);
        if (tree && tree !== TOO_MANY) search.within(work.steps / RESTARTS_PER_TURN, () => walk(tree));
      }
    }
  },

  conclude({ search, course }, work) {
    if (work.kind !== 'lucky-covers') search.proveCost(ceilingOf(search, loadFraction(work.ceiling)));
    return { course };
  },
};

function standBack(seconds: number): CoverBid {
  return { forecast: { exhaustive: Math.min(HOPELESS_SECONDS, ROUNDS_AHEAD * seconds) }, propose: () => null };
}

/** The excess of the ceiling over the plain bound starts where an answer is likely, and grows by a factor. */
function nextCeiling({ search, puzzle, course }: GroupSituation, best: Fraction, mode: keyof typeof GAIN): Fraction {
  const [frame, proved] = [frameOf(puzzle), loadFraction(search.findings.lowerBound)];
  const growth = (course.covers?.growth ?? 1) * (Math.log2(GAIN[mode]) / (puzzle.groups.length - 1));
  const grown = log2Gap(proved, costOfFrame(frame)) + Math.log2(2 ** growth - 1);
  const least = log2StepFor(puzzle, frame, course.covers ? 0 : EXPECTED[mode]);
  const step = Math.max(grown, least);
  return isLess(best, raised(proved, step + 0.5)) ? best : raised(proved, step);
}

function bidToStream(situation: GroupSituation, sizing: Sizing, ceiling: Fraction): CoverBid {
  const { course, puzzle } = situation;
  const question = questionOf(situation, ceiling);
  const subsets = question?.subsets[streamedType(question)];
  const steps = (puzzle.groups.length - 1) * (subsets?.steps ?? 0);
  const seconds = steps / STEPS_PER_SECOND;
  if (seconds > affordableSeconds(situation)) return standBack(seconds);
  if (subsets?.prepare() === false) return standBack(Infinity);
  const work = { kind: 'streamed-covers', ceiling: storeFraction(ceiling) } as const;
  const covers = { listed: work.ceiling, growth: steps < CHEAP_STEPS ? 2 : 1, steps };
  return {
    forecast: { exhaustive: seconds },
    propose: () => ({
      work,
      course: { ...course, covers, spent: course.spent + seconds },
      taskCount: taskCountFor(seconds, sizing),
      seconds,
    }),
  };
}

function bidToList(situation: GroupSituation, sizing: Sizing, ceiling: Fraction): CoverBid {
  const { search, course, puzzle } = situation;
  let listed = listedFor(situation, ceiling);
  let tree = treeOf(situation, listed, ceiling);
  if (tree === TOO_MANY) tree = treeOf(situation, (listed = ceiling), ceiling);
  if (tree === TOO_MANY) return standBack(Infinity);
  const size = tree
    ? measure(search, tree, new Random(course.round), MEASURING_STEPS)
    : { steps: 0, nodes: [1], stepsAbove: [0] };
  const seconds = Math.min(HOPELESS_SECONDS, size.steps / STEPS_PER_SECOND);
  const ceilings = { ceiling: storeFraction(ceiling), listed: storeFraction(listed) };
  return {
    forecast: { exhaustive: Math.min(HOPELESS_SECONDS, (ceiling === search.bestCost ? 1 : ROUNDS_AHEAD) * seconds) },
    propose(): Proposal<GroupCourse, CoverWork> | null {
      if (seconds > affordableSeconds(situation)) {
        // Where covers abound, the tree is vast and its first dives meet one.
        const turn = turnFor('lucky-covers', situation, sizing);
        return turn && { ...turn, work: { ...turn.work, ...ceilings } };
      }
      const { growth = 1, steps = 0 } = course.covers ?? {};
      const isSlow = size.steps < Math.max(CHEAP_STEPS, 1.5 * steps);
      const mostGrowth = (MOST_GROWTH * (puzzle.groups.length - 1)) / Math.log2(GAIN.listed) / 2;
      const covers = {
        listed: ceilings.listed,
        steps: size.steps,
        growth: isSlow ? Math.min(mostGrowth, 1.5 * growth) : Math.max(1, growth / 2),
      };
      const { depth, taskCount } = cut(size, taskCountFor(seconds, sizing));
      return {
        work: { kind: 'covers', ...ceilings, depth },
        course: { ...course, covers, spent: course.spent + seconds },
        taskCount,
        seconds,
      };
    },
  };
}

/** The ceiling of the last listing, if that is high enough, or else one with room to spare. */
function listedFor({ search, puzzle, course }: GroupSituation, ceiling: Fraction): Fraction {
  const last = course.covers && loadFraction(course.covers.listed);
  if (last && !isLess(last, ceiling)) return last;
  const bound = costOfFrame(frameOf(puzzle));
  const room = Math.max(1, Math.log2(LISTING_GAIN) / (puzzle.groups.length - 1));
  return lesser(search.bestCost ?? ceiling, raised(bound, log2Gap(ceiling, bound) + room));
}

const TOO_MANY = Symbol('too many subsets to list');

/** What a thread made last, for the next tasks of the stage and the next stages. */
interface Kept {
  question?: { key: string; value: Question | null };
  listing?: { key: string; question: Question | null; value: Listing | null };
  /** The least ceiling whose listing did not fit. */
  tooHigh?: Fraction;
}

const keptFor = memoize<WholePuzzle, [], Kept>(() => ({}));

function questionOf({ search, puzzle }: GroupSituation, ceiling: Fraction): Question | null {
  const [kept, key] = [keptFor(puzzle), storeFraction(ceiling).join()];
  if (kept.question?.key !== key) kept.question = { key, value: questionFor(search, puzzle, frameOf(puzzle), ceiling) };
  return kept.question.value;
}

/** Null if there is plainly nothing below the ceiling. */
function treeOf(
  situation: GroupSituation,
  listed: Fraction,
  ceiling: Fraction,
  random?: Random,
): CoverTree | null | typeof TOO_MANY {
  const { search, puzzle } = situation;
  const [kept, key] = [keptFor(puzzle), storeFraction(listed).join()];
  if (kept.listing?.key !== key) {
    if (kept.tooHigh && !isLess(listed, kept.tooHigh)) return TOO_MANY;
    kept.listing = undefined;
    const question = questionOf(situation, listed);
    kept.listing = { key, question, value: question && Listing.of(search, question, MOST_ENTRIES) };
  }
  const { question, value: listing } = kept.listing;
  if (!question) return null;
  if (!listing) kept.tooHigh = listed;
  if (!listing) return TOO_MANY;
  return new CoverTree(
    search,
    listing,
    frameOf(puzzle),
    ceiling,
    huntWithin(question, huntBelow(situation, ceiling)),
    random,
  );
}
