import { TASK_SECONDS, taskCountFor, type Sizing } from '../../search/algorithm.js';
import type { Proposal } from '../../search/engine.js';
import { secondsToLuckyTree } from '../merge-tree/engine.js';
import { concludeScopes } from '../signs/conclude-scopes.js';
import { changeOfScaleIn, isOutgrown, iterationsOf, type Scope } from '../signs/scope.js';
import { LUCK_LEAD, type Course, type SignEngine, type SignSituation } from '../signs/situation.js';
import { outlookOf, type TimedScope } from '../sweep/outlook.js';
import { enumerate, treeOf, type Lattice } from './enumeration.js';
import { MOST_ENUMERATED } from './kernel.js';
import { cutsFor, sliceCountOf, type Cut } from './slices.js';
import { answersFor, survey } from './survey.js';
import { SECONDS_PER_NODE, usualNodes } from './volumes.js';

/** One scope, a slice to a task. */
interface LatticeWork extends Lattice {
  readonly kind: 'lattice';
  readonly cuts: readonly Cut[];
  /** How many answers the next window should hold, if this one is too narrow. */
  readonly nextAnswers: number;
}

/** To reduce a basis, check it and make its tables. */
const SET_UP_SECONDS = 0.012;
const SECONDS_PER_LEAF = 5e-6;
/** An enumeration this short needs no smaller one before it. */
const FIRST_STEP_SECONDS = 1;
/** After a miss, a window is to hold at least this many times the answers. */
const WIDENING = 4;
/** Other threads wait for a survey. It may take this share of the usual time, and as long as this many tasks. */
const MOST_SURVEY_SHARE = 0.04;
const SURVEY_TASKS = 3;
/** The heights are a rough guide where the terms have a structure, so the tree is sampled unless they are this far off. */
const DOUBT = 30;
/** A sample takes a millisecond, and one is drawn for this much of the enumeration. */
const SECONDS_PER_SAMPLE = 0.2;
const MOST_SAMPLES = 32;

/** Does the paper's iterations by enumerating a lattice, where that is quicker than sweeping them. */
export const latticeEngine: SignEngine<LatticeWork> = {
  kinds: ['lattice'],

  bid(situation, sizing) {
    const { problem, tuning } = situation;
    if (problem.usesAll || tuning.lattice === 'never') return null;
    const { scopes } = outlookOf(situation);
    const covered = scopes.slice(0, nextStepOf(situation, scopes));
    const scope = { ...covered[covered.length - 1].scope, first: covered[0].scope.first };
    const isForced = tuning.lattice === 'always';
    const bySweep = isForced ? Infinity : totalOf(covered.map(({ seconds }) => seconds));
    const later = totalOf(scopes.slice(covered.length).map((next) => Math.min(next.seconds, usualSeconds(next.scope))));
    const forecast = { exhaustive: Math.min(bySweep, usualSeconds(scope)) + later };
    return {
      forecast,
      propose({ lucky }) {
        if (usualSeconds(scope) >= bySweep) return null;
        if (!isForced && usualSeconds(scope) > LUCK_LEAD * Math.min(lucky, secondsToLuckyTree(situation))) return null;
        const proposal = proposeEnumeration(situation, scope, bySweep, sizing);
        forecast.exhaustive = (proposal?.seconds ?? bySweep) + later;
        return proposal;
      },
    };
  },

  run: (situation, work, task) => enumerate(situation, work, work.cuts, task),

  conclude(situation, { scope, window, nextAnswers }) {
    const { course, mustRepeat } = concludeScopes(situation, [scope], BigInt(window));
    if (!mustRepeat || isOutgrown(situation.problem, scope, situation.search.bestRatio)) {
      return { course: { ...course, miss: undefined }, mustRepeat };
    }
    return { course: { ...course, miss: { last: scope.last, window, nextAnswers } }, mustRepeat };
  },
};

function totalOf(seconds: readonly number[]): number {
  return seconds.reduce((total, each) => total + each, 0);
}

/** If the large terms are random. */
function usualSeconds({ last, smallCount }: Scope): number {
  const termCount = last + 1 - smallCount;
  return termCount > MOST_ENUMERATED ? Infinity : SET_UP_SECONDS + SECONDS_PER_NODE * usualNodes(termCount);
}

/**
 * How many of the next scopes to do at once. A lattice holds all the iterations below its greatest term for nothing, if
 * they have the same small terms and one scale. But a lower one may end the search, as in the paper, so every other
 * scope comes first: it costs a few tenths of a percent of the next.
 */
function nextStepOf({ problem }: SignSituation, scopes: readonly TimedScope[]): number {
  const [{ scope: next }] = scopes;
  const isApart = ({ scope }: TimedScope, index: number): boolean =>
    index > 0 &&
    (scope.smallCount !== next.smallCount ||
      usualSeconds(scope) === Infinity ||
      (changeOfScaleIn(problem, scope) ?? 0) > next.first);
  const apart = scopes.findIndex(isApart);
  let count = apart < 0 ? scopes.length : apart;
  while (count > 2 && usualSeconds(scopes[count - 1].scope) > FIRST_STEP_SECONDS) count -= 2;
  return count;
}

function proposeEnumeration(
  situation: SignSituation,
  scope: Scope,
  bySweep: number,
  sizing: Sizing,
): Proposal<Course, LatticeWork> | null {
  const { problem, course } = situation;
  const answers = answersFor(situation, scope);
  const mostSeconds = Math.min(
    (MOST_SURVEY_SHARE * Math.min(bySweep, answers * usualSeconds(scope))) / sizing.threads,
    SURVEY_TASKS * (sizing.taskSeconds ?? TASK_SECONDS),
  );
  const [lattice, promised] = survey(situation, scope, mostSeconds);
  if (promised > DOUBT * bySweep) return null;
  const samples = Math.min(MOST_SAMPLES, Math.ceil(promised / SECONDS_PER_SAMPLE));
  const counts = treeOf(situation, lattice)?.sample(samples);
  if (!counts) return null;
  // Where every row stands too high, there is no tree at all.
  const seconds = SECONDS_PER_NODE * (1 + totalOf(counts)) + SECONDS_PER_LEAF * (counts.at(0) ?? 0);
  if (seconds > bySweep) return null;
  const cuts = cutsFor(counts, taskCountFor(seconds, sizing));
  // A tree grows no faster than its answers, and one that is quicker than its set-up saves nothing.
  const nextAnswers = Math.min(Number.MAX_VALUE, answers * Math.max(WIDENING, SET_UP_SECONDS / seconds));
  return {
    course,
    work: { kind: 'lattice', ...lattice, cuts, nextAnswers },
    taskCount: sliceCountOf(cuts),
    seconds,
    iterations: iterationsOf(problem, [scope]),
  };
}
