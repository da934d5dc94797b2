import { costOf, sharesOf, type Answer, type Goal, type ItemRules } from '@ssr/solver';

/*
 * The last check before an answer is shown. It is written from the rules as the manual states them, and shares no code
 * with the search, so that a fault there cannot hide itself here.
 */

const LEFT_OUT = -1;

/** Throws unless the groups, given as positions in the input, keep every rule of the request. */
export function checkRules(
  groups: readonly (readonly number[])[],
  { problem, grouping }: Goal,
  itemCount: number,
  rules: ItemRules | undefined,
): void {
  const counts = groups.map((positions) => positions.length);
  const chosen = counts.reduce((total, count) => total + count);
  if (problem === 'partition' && chosen !== itemCount) throw new Error('A partition leaves items out.');
  if (!grouping) return;
  const { count, sizes } = grouping;
  if (groups.length !== count) throw broken('groups');
  if (sizes === 'equal' && rangeOf(counts) > (problem === 'partition' ? 1 : 0)) throw broken('sizes');
  if (sizes !== 'equal' && sizes?.some((size, group) => size !== counts[group])) throw broken('sizes');
  if (!rules) return;

  const places = new Int16Array(itemCount).fill(LEFT_OUT);
  groups.forEach((positions, group) => positions.forEach((position) => (places[position] = group)));
  if (rules.group?.some((pin, position) => pin > 0 && places[position] !== pin - 1)) throw broken('group');
  if (rules.together && !areTogether(rules.together, places)) throw broken('together');
  if (rules.spread && !areSpread(rules.spread, groups)) throw broken('spread');
}

/** Throws unless every sum is positive, and the sums have the cost on which the guarantee rests. */
export function checkCost(answer: Answer, { grouping }: Goal): void {
  const sums = answer.sums.map(BigInt);
  if (sums.some((sum) => sum <= 0n)) throw new Error('An answer has a group with a sum of zero.');
  const shares = grouping ? sharesOf(grouping) : [1n, 1n];
  const total = (terms: bigint[]): bigint => terms.reduce((sum, term) => sum + term);
  const loads = sums.map((sum, group) => [sum, shares[group]]).sort(([a, b], [c, d]) => Number(a * d - c * b));
  const [least, mean, greatest] = [loads[0], [total(sums), total(shares)], loads[loads.length - 1]];
  const ends = { ratio: [greatest, least], largest: [greatest, mean], smallest: [mean, least] };
  const [[highSum, highShare], [lowSum, lowShare]] = ends[grouping?.objective ?? 'ratio'];
  const { numerator, denominator } = costOf(answer);
  if (highSum * lowShare * denominator !== lowSum * highShare * numerator) {
    throw new Error('The sums of an answer do not have its cost.');
  }
}

function areTogether(parties: Int32Array, places: Int16Array): boolean {
  const placeOfParty = new Map<number, number>();
  return parties.every((party, position) => {
    if (party === 0) return true;
    if (!placeOfParty.has(party)) placeOfParty.set(party, places[position]);
    return placeOfParty.get(party) === places[position];
  });
}

function areSpread(kinds: Int32Array, groups: readonly (readonly number[])[]): boolean {
  // There may be as many kinds as items, so each keeps only the range of its counts, and not a count for each group.
  const ranges = new Map<number, { least: number; most: number; groups: number }>();
  for (const positions of groups) {
    const counts = new Map<number, number>();
    for (const position of positions) counts.set(kinds[position], (counts.get(kinds[position]) ?? 0) + 1);
    counts.delete(0);
    for (const [kind, count] of counts) {
      const { least, most, groups: seen } = ranges.get(kind) ?? { least: count, most: count, groups: 0 };
      ranges.set(kind, { least: Math.min(least, count), most: Math.max(most, count), groups: seen + 1 });
    }
  }
  return [...ranges.values()].every((range) => range.most - (range.groups < groups.length ? 0 : range.least) <= 1);
}

function rangeOf(counts: readonly number[]): number {
  return Math.max(...counts) - Math.min(...counts);
}

function broken(rule: string): Error {
  return new Error(`An answer breaks the rule "${rule}".`);
}
