import { loadFraction, onePlus, times } from '../core/fraction.js';
import { log2, max } from '../core/integers.js';
import type { Search } from '../core/search.js';
import type { SignProblem } from './sign-problem.js';
import { estimateSeconds } from './sweep/layout.js';
import { scopesFrom, type Scope } from './sweep/scope.js';
import type { Tuning } from './tuning.js';

/** Estimates of the exhaustive search that is left. They steer the schedule and the progress bar, and prove nothing. */
export interface Outlook {
  /** The next scopes in order. It leaves out those beyond any hope. */
  readonly scopes: readonly {
    readonly scope: Scope;
    readonly seconds: number;
  }[];
  /** To sweep them all. */
  readonly seconds: number;
  /** Until a sweep is likely to meet an answer that is its own proof; null if none is likely to exist. */
  readonly secondsToLuck: number | null;
}

const HOPELESS_SECONDS = 1e18;

export function outlookFrom(search: Search, problem: SignProblem, from: number, tuning: Tuning): Outlook {
  const scopes: { scope: Scope; seconds: number }[] = [];
  let total = 0;
  let secondsToLuck: number | null = null;
  for (const scope of scopesFrom(search, problem, from, tuning)) {
    const seconds = Math.min(HOPELESS_SECONDS, estimateSeconds(problem, scope, tuning));
    const settling = seconds < HOPELESS_SECONDS ? settlingAnswerCount(search, problem, scope) : 1;
    if (settling >= 1) secondsToLuck ??= total + seconds / settling;
    scopes.push({ scope, seconds });
    total += seconds;
    if (total >= HOPELESS_SECONDS) break;
  }
  return { scopes, seconds: total, secondsToLuck };
}

/** How many answers of a scope would end the search, if its differences were spread evenly. */
function settlingAnswerCount(search: Search, problem: SignProblem, { last, smallCount }: Scope): number {
  const { numerator, denominator } = times(
    loadFraction(search.findings.lowerBound),
    onePlus(search.instance.goal.epsilon),
  );
  const total = problem.prefixSums[last + 1];
  const enough = max(1n, (total * (numerator - denominator)) / (numerator + denominator));
  return 2 ** ((last + 1 - smallCount) * Math.log2(problem.signs.length) + log2(enough) - log2(total));
}
