import assert from 'node:assert/strict';
import type { Findings } from '../model/findings.js';
import type { Goal, ItemRules } from '../model/goal.js';
import { isAtMost, type Ratio } from './oracle.js';

export interface GroupedCase {
  readonly values: readonly bigint[];
  readonly goal: Goal;
  readonly rules?: ItemRules;
}

const over = (a: Ratio, b: Ratio): Ratio => ({
  numerator: a.numerator * b.denominator,
  denominator: a.denominator * b.numerator,
});
const rangeOf = (counts: number[]) => Math.max(...counts) - Math.min(...counts);

/** The cost when item i is in group `places[i]`, or left out for −1. Null if that breaks a rule. */
export function judgePlaces({ values, goal, rules }: GroupedCase, places: readonly number[]): Ratio | null {
  const { count, sizes, shares, objective } = goal.grouping!;
  const [sums, heads] = [Array<bigint>(count).fill(0n), Array<number>(count).fill(0)];
  for (const [item, place] of places.entries()) {
    if (place < 0) continue;
    sums[place] += values[item];
    heads[place]++;
  }
  if (sums.includes(0n) || (goal.problem === 'partition' && places.includes(-1))) return null;
  if (sizes === 'equal' && rangeOf(heads) > (goal.problem === 'partition' ? 1 : 0)) return null;
  if (Array.isArray(sizes) && sizes.some((size, group) => size !== heads[group])) return null;
  if (rules?.group?.some((pin, item) => pin > 0 && places[item] !== pin - 1)) return null;
  const { together, spread } = rules ?? {};
  if (together?.some((party, item) => party > 0 && places[item] !== places[together.indexOf(party)])) return null;
  for (const text of new Set(spread?.filter((each) => each > 0))) {
    const counts = sums.map(
      (_, group) => places.filter((place, item) => place === group && spread![item] === text).length,
    );
    if (rangeOf(counts) > 1) return null;
  }
  const loads = sums.map((sum, group) => ({ numerator: sum, denominator: BigInt(shares?.[group] ?? 1) }));
  const greatest = loads.reduce((a, b) => (isAtMost(a, b) ? b : a));
  const least = loads.reduce((a, b) => (isAtMost(a, b) ? a : b));
  const mean = loads.reduce((a, b) => ({
    numerator: a.numerator + b.numerator,
    denominator: a.denominator + b.denominator,
  }));
  return { ratio: over(greatest, least), largest: over(greatest, mean), smallest: over(mean, least) }[objective];
}

/** The least cost, by trying every placement. Null if nothing fits. It shares no code with the solver. */
export function groupedOptimumOf(request: GroupedCase): Ratio | null {
  const { values, goal } = request;
  const first = goal.problem === 'partition' ? 0 : -1;
  const places = values.map(() => first);
  let best: Ratio | null = null;
  for (;;) {
    const cost = judgePlaces(request, places);
    if (cost && (!best || !isAtMost(best, cost))) best = cost;
    let item = 0;
    while (item < places.length && ++places[item] === goal.grouping!.count) places[item++] = first;
    if (item === places.length) return best;
  }
}

/** Throws unless the best answer keeps every rule and is what it says. Gives its cost. */
export function validateGroups(request: GroupedCase, { best }: Findings): Ratio {
  assert(best, 'There is no answer.');
  const places = request.values.map(() => -1);
  let position = -1;
  for (const [, skipped, name] of best.members.matchAll(/(\d*)([A-Z]*[a-z])/g)) {
    position += Number(skipped) + 1;
    assert(position < places.length, 'A member is no item.');
    places[position] = [...name].reduce((group, letter) => 26 * group + parseInt(letter, 36) - 10, 0);
  }
  const cost = judgePlaces(request, places);
  assert(cost, 'The answer breaks a rule.');
  best.sums.forEach((sum, group) => {
    const members = request.values.filter((_, item) => places[item] === group);
    assert.deepEqual([sum, best.counts[group]], [String(members.reduce((a, b) => a + b)), members.length]);
  });
  assert.equal(BigInt(best.cost[0]) * cost.denominator, BigInt(best.cost[1]) * cost.numerator, 'The cost is wrong.');
  return cost;
}

/** Throws unless the findings are true, and bracket the optimum within a factor 1 + ε. */
export function validateGrouped(request: GroupedCase, findings: Findings, optimum: Ratio): void {
  const cost = validateGroups(request, findings);
  const bound = { numerator: BigInt(findings.lowerBound[0]), denominator: BigInt(findings.lowerBound[1]) };
  const { numerator, denominator } = request.goal.epsilon;
  assert(isAtMost(bound, optimum), 'The lower bound is above the optimum.');
  assert(isAtMost(optimum, cost), 'The answer is better than the optimum.');
  assert(isAtMost(over(cost, bound), { numerator: numerator + denominator, denominator }), 'Nothing was proved.');
}
