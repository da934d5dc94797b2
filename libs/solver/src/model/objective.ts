import type { Answer } from './answer.js';
import type { Findings } from './findings.js';
import { dividedBy, fraction, loadFraction, times, type Fraction } from './fraction.js';
import { sharesOf, type Goal, type Objective } from './goal.js';
import { sum } from './integers.js';

/**
 * Every objective as one *cost*: a factor of at least 1, to be made least. A group's load is its sum over its share.
 *
 *   ratio      greatest load / least load
 *   largest    greatest load / mean load
 *   smallest   mean load / least load
 *
 * No cost is above the ratio, so a lower bound on the cost is one on the ratio too.
 */
export function costOfSums(sums: readonly bigint[], shares: readonly bigint[], objective: Objective): Fraction {
  const { greatest, least } = extremesOf(sums, shares);
  const loadOf = (group: number): Fraction => fraction(sums[group], shares[group]);
  return costOfLoads(loadOf(greatest), loadOf(least), fraction(sum(sums), sum(shares)), objective);
}

export function costOfLoads(greatest: Fraction, least: Fraction, mean: Fraction, objective: Objective): Fraction {
  return dividedBy(objective === 'smallest' ? mean : greatest, objective === 'largest' ? mean : least);
}

/** The first group of the greatest load and the last of the least, so that the two always differ. */
export function extremesOf(sums: readonly bigint[], shares: readonly bigint[]): { greatest: number; least: number } {
  const isLighter = (a: number, b: number): boolean => sums[a] * shares[b] < sums[b] * shares[a];
  let [greatest, least] = [0, 0];
  for (let group = 1; group < sums.length; group++) {
    if (isLighter(greatest, group)) greatest = group;
    if (!isLighter(least, group)) least = group;
  }
  return { greatest, least };
}

/**
 * The objective's value for the best answer, and the proved bound on its optimum: a ratio, or a load in the units of
 * the values and of the shares. Null before the first answer.
 */
export function objectiveOf({ best, lowerBound }: Findings, goal: Goal): { value: Fraction; bound: Fraction } | null {
  if (!best) return null;
  const [value, bound] = [best.cost, lowerBound].map((cost) => inTermsOf(goal, best, loadFraction(cost)));
  return { value, bound };
}

function inTermsOf({ grouping }: Goal, { sums }: Answer, cost: Fraction): Fraction {
  if (!grouping || grouping.objective === 'ratio') return cost;
  const mean = fraction(sum(sums.map(BigInt)), sum(sharesOf(grouping)));
  return grouping.objective === 'largest' ? times(mean, cost) : dividedBy(mean, cost);
}
