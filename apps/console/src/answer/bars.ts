import type { ResultItem } from '@ssr/contract';
import { alignedText, fractionOf, scaleOf, unitsOf } from '../text/decimals.js';
import { quotientOf, type Scientific } from '../text/numbers.js';
import type { ShownGroup } from './shown-groups.js';

/** A label needs about this fraction of the tallest bar's height. */
const LEAST_HEIGHT_DENOMINATOR = 13n;
/** Up to this many items each get a segment, however small they are. */
const MOST_ITEMS_KEPT_APART = 5;

/** One item, or a run of items too small to label one by one. */
export interface Segment {
  /** Largest first. */
  readonly items: ResultItem[];
  readonly sum: string;
  readonly height: number;
}

/** By what part of its fair sum a group is over it, or under. */
export interface Deviation {
  readonly sign: number;
  readonly size: Scientific;
}

/** Heights are fractions of the tallest thing drawn. A group's fair sum is its share of all the groups' sums. */
export interface Bar extends ShownGroup {
  readonly segments: Segment[];
  readonly height: number;
  readonly fairHeight: number;
  readonly deviation: Deviation;
}

const total = (values: bigint[]): bigint => values.reduce((sum, value) => sum + value);
const greatest = (values: bigint[]): bigint => values.reduce((most, value) => (value > most ? value : most));

export function barsOf(groups: ShownGroup[]): Bar[] {
  const [{ scale }] = groups;
  const shareScale = scaleOf(groups.map(({ share }) => ({ value: share })));
  const sums = groups.map(({ sum }) => unitsOf(sum, scale));
  const shares = groups.map(({ share }) => unitsOf(share, shareScale));
  // Sums are multiplied by all the shares, which makes a fair sum a whole number.
  const [allSums, allShares] = [total(sums), total(shares)];
  const tallest = greatest([greatest(sums) * allShares, greatest(shares) * allSums]);

  return groups.map((group, place) => {
    const [sum, fair] = [sums[place] * allShares, shares[place] * allSums];
    const sign = Number(sum > fair) - Number(sum < fair);
    return {
      ...group,
      segments: cut(group.items, scale, greatest([1n, tallest / allShares])),
      height: fractionOf(sum, tallest),
      fairHeight: fractionOf(fair, tallest),
      deviation: { sign, size: quotientOf(BigInt(sign) * (sum - fair), fair) },
    };
  });
}

/** Cuts a bar into a bounded number of segments, largest items first. */
function cut(items: ResultItem[], scale: number, tallest: bigint): Segment[] {
  const sorted = items
    .map((item) => ({ item, units: unitsOf(item.value, scale) }))
    .sort((a, b) => Number(a.units < b.units) - Number(a.units > b.units));
  const segments: Segment[] = [];
  let run: ResultItem[] = [];
  let sum = 0n;
  sorted.forEach(({ item, units }, place) => {
    run.push(item);
    sum += units;
    const isTallEnough = sum * LEAST_HEIGHT_DENOMINATOR >= tallest;
    if (isTallEnough || items.length <= MOST_ITEMS_KEPT_APART || place === items.length - 1) {
      segments.push({ items: run, sum: alignedText(sum, scale), height: fractionOf(sum, tallest) });
      [run, sum] = [[], 0n];
    }
  });
  return segments;
}
