import type { Result, ResultItem } from '@ssr/contract';
import { alignedText, scaleOf, shareOf, unitsOf } from '../text/decimals.js';

/** A label needs about this fraction of the heavy bar's height. */
const LEAST_SHARE_DENOMINATOR = 13n;
/** Up to this many items each get a segment, however small they are. */
const MOST_ITEMS_KEPT_APART = 5;

/** One item, or a run of items too small to label one by one. */
export interface Segment {
  /** Largest first. */
  readonly items: ResultItem[];
  readonly sum: string;
  /** Of the heavy sum. */
  readonly share: number;
}

export const SIDES = ['heavy', 'light'] as const;
export type SideName = (typeof SIDES)[number];

/** Cuts both bars into a bounded number of segments, largest items first. */
export function segmentsOf(result: Result): Record<SideName, Segment[]> {
  const scale = Math.max(scaleOf(result.heavy.items), scaleOf(result.light.items));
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
        segments.push({ items: run, sum: alignedText(sum, scale), share: shareOf(sum, heavySum) });
        [run, sum] = [[], 0n];
      }
    });
    return segments;
  };
  return { heavy: cut(result.heavy.items), light: cut(result.light.items) };
}
