import { log2 } from '../../model/integers.js';
import { memoize } from '../../model/memoize.js';
import type { Search } from '../../search/search.js';
import type { SignProblem } from '../signs/sign-problem.js';
import { estimate } from './layout.js';
import { changeOfScaleIn, scopesFrom, windowOf, type Scope } from '../signs/scope.js';
import { settlingDifference, type SignSituation } from '../signs/situation.js';

export interface TimedScope {
  readonly scope: Scope;
  readonly seconds: number;
}

/** A scope that is likely to hold answers that are their own proof, and the time until its sweep meets one. */
export interface Luck extends TimedScope {
  readonly answerCount: number;
}

/** Estimates of the exhaustive search that is left. They steer the schedule and the progress bar, and prove nothing. */
export interface Outlook {
  /** The next scopes in order. It leaves out those beyond any hope. */
  readonly scopes: readonly TimedScope[];
  /** To sweep them all. */
  readonly seconds: number;
  readonly luck: Luck | null;
}

const HOPELESS_SECONDS = 1e18;
const SECONDS_PER_EXACT_SUM = 4e-6;

export const outlookOf = memoize(({ search, problem, course, tuning }: SignSituation): Outlook => {
  const scopes: TimedScope[] = [];
  let total = 0;
  let luck = null as Luck | null;
  for (const scope of scopesFrom(search, problem, course.provedCount, tuning)) {
    search.checkpoint();
    const { setUpSeconds, seconds } = estimate(problem, scope, tuning);
    const answerCount = signingsWithin(problem, scope, settlingDifference(search, problem, scope.last));
    const secondsToLuck = setUpSeconds + seconds / answerCount;
    // Past a certain size, wider scopes are no quicker.
    if (seconds < HOPELESS_SECONDS && answerCount >= 1 && secondsToLuck < 0.8 * (luck?.seconds ?? Infinity)) {
      luck = { scope, seconds: secondsToLuck, answerCount };
    }
    const allSeconds = Math.min(HOPELESS_SECONDS, seconds + floodSeconds(search, problem, scope));
    scopes.push({ scope, seconds: allSeconds });
    total += allSeconds;
    if (total >= HOPELESS_SECONDS) break;
  }
  return { scopes, seconds: total, luck };
});

/** If the scope's differences were spread evenly. */
function signingsWithin(problem: SignProblem, { last, smallCount }: Scope, window: bigint): number {
  const log2Signings = (last + 1 - smallCount) * Math.log2(problem.signs.length);
  return 2 ** (log2Signings + log2(window) - log2(problem.prefixSums[last + 1]));
}

/**
 * A partition that the quick search leaves with a wide window may well have a wide optimum. The sieve then stops few
 * sums, and they are all added up exactly. With terms left out, the pigeonhole principle makes the window shrink.
 */
function floodSeconds(search: Search, problem: SignProblem, scope: Scope): number {
  if (!problem.usesAll) return crowdSeconds(search, problem, scope);
  const halfSums = 2 ** ((scope.last + 1 - scope.smallCount) / 2);
  const closePairs = signingsWithin(problem, scope, windowOf(problem, scope, search.bestRatio));
  return closePairs >= halfSums ? SECONDS_PER_EXACT_SUM * halfSums : 0;
}

/**
 * Except where terms are on two scales. The sums of the lesser ones then crowd into a few windows, and each sum of the
 * greater ones that comes near them brings the whole crowd through the sieve.
 */
function crowdSeconds(search: Search, problem: SignProblem, scope: Scope): number {
  const change = changeOfScaleIn(problem, scope);
  if (change === null) return 0;
  const window = windowOf(problem, scope, search.bestRatio);
  if (signingsWithin(problem, { ...scope, last: change - 1 }, window) <= 1) return 0;
  return SECONDS_PER_EXACT_SUM * Math.min(signingsWithin(problem, scope, window), 3 ** (change - scope.smallCount));
}
