import { isLess, lesser, loadFraction, storeFraction, type Fraction } from '../../model/fraction.js';
import { log2 } from '../../model/integers.js';
import { Random } from '../../model/random.js';
import { TASK_SECONDS, taskCountFor, type Sizing } from '../../search/algorithm.js';
import type { Bid } from '../../search/engine.js';
import { STEPS_PER_SECOND } from '../../search/search.js';
import { frameOf } from '../groups/bounds.js';
import { costOfFrame } from '../groups/frame.js';
import { affordableSeconds, HOPELESS_SECONDS, turnFor, turnSeconds } from '../groups/situation.js';
import type { GroupCourse, GroupSituation } from '../groups/situation.js';
import { sliceUp } from '../groups/sliced-walk.js';
import { EMPTY_TREE, measure } from '../groups/tree.js';
import { streamedType } from './find-covers.js';
import { log2Gap, log2StepFor, raised } from './forecast.js';
import { questionOf, stepsOfListing, treeOf, tryToList } from './kept.js';
import { MOST_BLOCKS } from './listing.js';
import { isProved, tryCovers } from './trial.js';
import type { Ceilings, CoverWork } from './work.js';

type CoverBid = Bid<GroupCourse, CoverWork>;

/** How many answers the first ceiling is expected to have below it, and by what factor that grows each time. */
const LISTED = { expected: 1, gain: 4 };
const STREAMED = { expected: 2, gain: 8 };
/** A listing is made wide enough for this many times as many answers, so that it serves several ceilings. */
const LISTING_GAIN = 30;
/** Streaming three groups takes this many times as long as listing them, but can be shared out. */
const STREAM_COST = 1.5;
const LEAST_STREAMED_STEPS = 1e8;
const MEASURING_STEPS = 3e5;
const MEASURING_SHARE = 0.2;
const MOST_MEASURING_STEPS = 2e8;
const CHEAP_STEPS = 1e6;
/** The most that the ceiling's excess grows at once, in bits. */
const MOST_GROWTH = 1.5;
/** The next ceiling is seldom the last. */
const STAGES_AHEAD = 2;
/** A small sample may miss most of a tree. One that looks like this share of a task gets a trial, so many times as long. */
const SHORT_TRIAL = 0.1;
const TRIAL_REACH = 10;
const PLENTY_TURNS = 5;
const RARE_ANSWERS = 1000;
const SMALL_LOAD_BITS = 13;

export function bidForCovers(situation: GroupSituation, sizing: Sizing): CoverBid | null {
  const { search, puzzle, course } = situation;
  const best = search.bestCost;
  if (!puzzle.usesAll || puzzle.blocks.length > MOST_BLOCKS || !best) return null;
  const isPlenty = hasPlenty(situation);
  if (isPlenty && course.round === 0) return null;
  const ceiling = nextCeiling(situation, best, LISTED);
  const groupCount = puzzle.groups.length;
  const isShared = sizing.threads > STREAM_COST && (questionOf(situation, ceiling)?.steps ?? 0) > LEAST_STREAMED_STEPS;
  if (groupCount === 2 || (groupCount === 3 && (isPlenty || isShared))) {
    return bidToStream(situation, sizing, nextCeiling(situation, best, STREAMED));
  }
  const seconds = Math.min(affordableSeconds(situation), isPlenty ? PLENTY_TURNS * turnSeconds(situation) : Infinity);
  const wide = listedFor(situation, ceiling, best);
  const widely = tryToList(situation, wide, seconds * STEPS_PER_SECOND);
  if (widely === 0) return bidToCover(situation, sizing, ceiling, wide);
  const narrowly = widely === Infinity ? tryToList(situation, ceiling, seconds * STEPS_PER_SECOND) : widely;
  return narrowly === 0 ? bidToCover(situation, sizing, ceiling, ceiling) : standBack(narrowly / STEPS_PER_SECOND);
}

/** Whether sums tie so often, or answers that end the search so abound, that other engines are quicker. */
function hasPlenty({ search, puzzle }: GroupSituation): boolean {
  const frame = frameOf(puzzle);
  const { numerator, denominator } = search.instance.goal.epsilon;
  const unit = log2StepFor(puzzle, frame, 0);
  const enough = Math.max(unit, log2(numerator) - log2(denominator));
  return unit > -SMALL_LOAD_BITS || log2StepFor(puzzle, frame, RARE_ANSWERS) <= enough + 2;
}

function standBack(seconds: number): CoverBid {
  return { forecast: { exhaustive: Math.min(HOPELESS_SECONDS, STAGES_AHEAD * seconds) }, propose: () => null };
}

/** The excess of the ceiling over the plain bound starts where an answer is likely, and grows by a factor. */
function nextCeiling({ search, puzzle, course }: GroupSituation, best: Fraction, pace: typeof LISTED): Fraction {
  const [frame, proved] = [frameOf(puzzle), loadFraction(search.findings.lowerBound)];
  const bits = Math.log2(pace.gain) / (puzzle.groups.length - 1);
  const growth = Math.max(bits, Math.min(MOST_GROWTH, bits * (course.covers?.haste ?? 1)));
  const grown = log2Gap(proved, costOfFrame(frame)) + Math.log2(2 ** growth - 1);
  const step = Math.max(grown, log2StepFor(puzzle, frame, course.covers ? 0 : pace.expected));
  const tried = loadFraction(course.covers?.ceiling ?? search.findings.lowerBound);
  if (isLess(proved, tried)) return lesser(best, tried);
  return isLess(best, raised(proved, step + 0.5)) ? best : raised(proved, step);
}

/** The ceiling of the last listing, if that is high enough, or else one with room to spare. */
function listedFor({ puzzle, course }: GroupSituation, ceiling: Fraction, best: Fraction): Fraction {
  const last = course.covers && loadFraction(course.covers.listed);
  if (last && !isLess(last, ceiling)) return last;
  const bound = costOfFrame(frameOf(puzzle));
  const room = Math.max(0.5, Math.log2(LISTING_GAIN) / (puzzle.groups.length - 1));
  return lesser(best, raised(bound, log2Gap(ceiling, bound) + room));
}

/** While stages stay cheap, or their cost does not grow as it should, the ceiling rises ever faster. */
function courseAfter({ course }: GroupSituation, ceilings: Ceilings, steps: number): GroupCourse {
  const { haste = 1, steps: before = 0, leastSteps = 0 } = course.covers ?? {};
  const isSlow = steps < Math.max(CHEAP_STEPS, 1.5 * before);
  const covers = {
    ...ceilings,
    steps,
    leastSteps,
    haste: isSlow ? Math.min(1000, 1.5 * haste) : Math.max(1, haste / 2),
  };
  return { ...course, covers, spent: course.spent + steps / STEPS_PER_SECOND };
}

/** A walk that ran out of steps says more of this ceiling's tree, and of the next ones, than a sample can. */
export function courseAfterFailure(course: GroupCourse, steps: number): GroupCourse {
  const covers = course.covers && { ...course.covers, haste: 1, leastSteps: steps };
  // The proof may be long, so the other engines get their turns first.
  return { ...course, covers, spent: HOPELESS_SECONDS };
}

function bidToStream(situation: GroupSituation, sizing: Sizing, ceiling: Fraction): CoverBid {
  const question = questionOf(situation, ceiling);
  const subsets = question?.subsets[streamedType(question)];
  const steps = (situation.puzzle.groups.length === 2 ? 1 : STREAM_COST) * (subsets?.steps ?? 0);
  const seconds = steps / STEPS_PER_SECOND;
  if (seconds > affordableSeconds(situation)) return standBack(seconds);
  if (subsets?.prepare(situation.search) === false) return standBack(Infinity);
  const work = { kind: 'streamed-covers', ceiling: storeFraction(ceiling) } as const;
  const course = courseAfter(situation, { ceiling: work.ceiling, listed: work.ceiling }, steps);
  return {
    forecast: { exhaustive: seconds },
    propose: () => ({ work, course, taskCount: taskCountFor(seconds, sizing), seconds }),
  };
}

function bidToCover(situation: GroupSituation, sizing: Sizing, ceiling: Fraction, listed: Fraction): CoverBid {
  const { search, course } = situation;
  const ceilings = { ceiling: storeFraction(ceiling), listed: storeFraction(listed) };
  const tree = treeOf(situation, ceilings);
  const leastSteps = course.covers?.leastSteps ?? 0;
  const measuring = MEASURING_STEPS + MEASURING_SHARE * Math.max(leastSteps, course.covers?.steps ?? 0);
  const size = tree
    ? measure(search, tree, new Random(course.round), Math.min(measuring, MOST_MEASURING_STEPS))
    : EMPTY_TREE;
  const steps = Math.max(size.steps, leastSteps);
  const seconds = Math.min(HOPELESS_SECONDS, steps / STEPS_PER_SECOND);
  return {
    forecast: { exhaustive: Math.min(HOPELESS_SECONDS, (ceiling === search.bestCost ? 1 : STAGES_AHEAD) * seconds) },
    propose() {
      if (seconds > affordableSeconds(situation)) {
        // Where covers abound, the tree is vast and its first dives meet one.
        const turn = hasPlenty(situation) ? turnFor('lucky-covers', situation, sizing) : null;
        return turn && { ...turn, work: { ...turn.work, ...ceilings } };
      }
      const stage = { course: courseAfter(situation, ceilings, steps), seconds };
      const taskSeconds = sizing.taskSeconds ?? TASK_SECONDS;
      // Any other thread would first make the listing again, so a tree that takes less is walked here and now.
      const listing = stepsOfListing(situation);
      if (sizing.threads > 1 && listing > Math.max(steps, LEAST_STREAMED_STEPS))
        tryCovers(situation, ceilings, listing);
      if (isProved(situation, ceilings.ceiling) || (leastSteps === 0 && seconds <= SHORT_TRIAL * taskSeconds)) {
        const trialSeconds = Math.min(
          Math.max(seconds, turnSeconds(situation)) * TRIAL_REACH,
          affordableSeconds(situation),
        );
        const work = { kind: 'trial-covers', ...ceilings, steps: trialSeconds * STEPS_PER_SECOND } as const;
        return { ...stage, work, taskCount: 1 };
      }
      const slicing = sliceUp({ ...size, steps }, sizing);
      return { ...stage, work: { kind: 'covers', ...ceilings, ...slicing }, taskCount: slicing.taskCount };
    },
  };
}
