import { costOf, type Answer } from './answer.js';
import { isLess, loadFraction, onePlus, times, type Fraction, type StoredFraction } from './fraction.js';

export type Guarantee = 'optimal' | 'within-epsilon' | 'none';

/** All that is known of the optimum: it lies between `lowerBound` and the cost of `best`. Survives JSON. */
export interface Findings {
  readonly best: Answer | null;
  readonly lowerBound: StoredFraction;
  /** A quick search has done all the work that it may. */
  readonly isEffortSpent?: true;
  /** The last round of a grouped search in which a task left its slice unfinished. See `sliced-walk.ts`. */
  readonly roundGivenUp?: number;
}

export const NO_FINDINGS: Findings = { best: null, lowerBound: ['1', '1'] };

/**
 * Keeps the better answer and the higher bound. The order of merging and repeats change nothing.
 * Returns `known` itself when `news` adds nothing to it.
 */
export function merge(known: Findings, news: Findings): Findings {
  const best = news.best && (!known.best || isBetter(news.best, known.best)) ? news.best : known.best;
  const isRaised = isLess(loadFraction(known.lowerBound), loadFraction(news.lowerBound));
  const isEffortSpent = known.isEffortSpent ?? news.isEffortSpent;
  const { roundGivenUp } = (news.roundGivenUp ?? -1) > (known.roundGivenUp ?? -1) ? news : known;
  const hasSameMarks = isEffortSpent === known.isEffortSpent && roundGivenUp === known.roundGivenUp;
  if (best === known.best && !isRaised && hasSameMarks) return known;
  return {
    best,
    lowerBound: isRaised ? news.lowerBound : known.lowerBound,
    ...(isEffortSpent && { isEffortSpent }),
    ...(roundGivenUp !== undefined && { roundGivenUp }),
  };
}

function isBetter(a: Answer, b: Answer): boolean {
  if (isLess(costOf(a), costOf(b))) return true;
  if (isLess(costOf(b), costOf(a))) return false;
  const extraItems = a.counts.reduce((extra, count, group) => extra + count - b.counts[group], 0);
  return extraItems === 0 ? a.members < b.members : extraItems < 0;
}

/** The only place that grants a guarantee. */
export function guaranteeOf({ best, lowerBound }: Findings, epsilon: Fraction): Guarantee {
  if (!best) return 'none';
  const [cost, bound] = [costOf(best), loadFraction(lowerBound)];
  if (isLess(cost, bound)) throw new Error('An answer is better than the proved lower bound, so the proof is wrong.');
  if (!isLess(bound, cost)) return 'optimal';
  return isLess(times(bound, onePlus(epsilon)), cost) ? 'none' : 'within-epsilon';
}

/** Whether the search is over: the findings carry the guarantee that was asked for, or all the effort was spent. */
export function isSettled(findings: Findings, epsilon: Fraction): boolean {
  return guaranteeOf(findings, epsilon) !== 'none' || findings.isEffortSpent === true;
}
