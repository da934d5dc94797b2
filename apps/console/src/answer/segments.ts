import type { Result, ResultItem } from '@ssr/client';
import { placesOf, shareOf, unitsOf } from '../text/numbers.js';

/** A label needs about this fraction of the heavy bar's height. */
const LEAST_SHARE_DENOMINATOR = 13n;
/** Up to this many items each get a segment, however small they are. */
const MOST_ITEMS_KEPT_APART = 5;

/** One item, or a run of items too small to label one by one. */
export interface Segment {
  /** Largest first. */
  readonly items: ResultItem[];
  /** Of the heavy sum. */
  readonly share: number;
}

export const SIDES = ['heavy', 'light'] as const;
export type SideName = (typeof SIDES)[number];

/** Cuts both bars into a bounded number of segments, largest items first. */
export function segmentsOf(result: Result): Record<SideName, Segment[]> {
  const scale = SIDES.flatMap((side) => result[side].items).reduce(
    (most, { value }) => Math.max(most, placesOf(value)),
    0,
  );
  const heavySum = unitsOf(result.heavy.sum, scale);

  const cut = (items: ResultItem[]): Segment[] => {
    const sorted = items
      .map((item) => ({ item, units: unitsOf(item.value, scale) }))
      .sort((a, b) => Number(a.units < b.units) - Number(a.units > b.units));
    const segments: Segment[] = [];
    let run: ResultItem[] = [];
    let sum = 0n;
    sorted.forEach(({ item, units }, place) => {
      run.push(item);
      sum += units;
      const isTallEnough = sum * LEAST_SHARE_DENOMINATOR >= heavySum;
      if (isTallEnough || items.length <= MOST_ITEMS_KEPT_APART || place === items.length - 1) {
        segments.push({ items: run, share: shareOf(sum, heavySum) });
        [run, sum] = [[], 0n];
      }
    });
    return segments;
  };
  return { heavy: cut(result.heavy.items), light: cut(result.light.items) };
}
