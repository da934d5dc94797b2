import { ratioOf, type Answer } from './answer.js';
import { isLess, loadFraction, onePlus, times, type Fraction, type StoredFraction } from './fraction.js';

export type Guarantee = 'optimal' | 'within-epsilon' | 'none';

/** All that is known of the optimum: it lies between `lowerBound` and the ratio of `best`. Survives JSON. */
export interface Findings {
  readonly best: Answer | null;
  readonly lowerBound: StoredFraction;
}

export const NO_FINDINGS: Findings = { best: null, lowerBound: ['1', '1'] };

/**
 * Keeps the better answer and the higher bound. The order of merging and repeats change nothing.
 * Returns `known` itself when `news` adds nothing to it.
 */
export function merge(known: Findings, news: Findings): Findings {
  const best = news.best && (!known.best || isBetter(news.best, known.best)) ? news.best : known.best;
  const isRaised = isLess(loadFraction(known.lowerBound), loadFraction(news.lowerBound));
  if (best === known.best && !isRaised) return known;
  return { best, lowerBound: isRaised ? news.lowerBound : known.lowerBound };
}

function isBetter(a: Answer, b: Answer): boolean {
  if (isLess(ratioOf(a), ratioOf(b))) return true;
  if (isLess(ratioOf(b), ratioOf(a))) return false;
  const extraItems = a.heavyCount + a.lightCount - b.heavyCount - b.lightCount;
  return extraItems === 0 ? a.members < b.members : extraItems < 0;
}

/** The only place that grants a guarantee. */
export function guaranteeOf({ best, lowerBound }: Findings, epsilon: Fraction): Guarantee {
  if (!best) return 'none';
  const [ratio, bound] = [ratioOf(best), loadFraction(lowerBound)];
  if (isLess(ratio, bound)) throw new Error('An answer is better than the proved lower bound, so the proof is wrong.');
  if (!isLess(bound, ratio)) return 'optimal';
  return isLess(times(bound, onePlus(epsilon)), ratio) ? 'none' : 'within-epsilon';
}

/** Whether the search is over: the findings carry the guarantee that was asked for. */
export function isSettled(findings: Findings, epsilon: Fraction): boolean {
  return guaranteeOf(findings, epsilon) !== 'none';
}
