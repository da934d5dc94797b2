import type { GUARANTEES } from '../choices.js';

export type Guarantee = (typeof GUARANTEES)[number];

export interface ResultItem {
  /** Counts the items as given, from 0. */
  index: number;
  value: string;
  label?: string;
  /** The line or row of the file, from 1. */
  line?: number;
}

export interface SideSummary {
  sum: string;
  count: number;
}

export interface Side extends SideSummary {
  items: ResultItem[];
}

/** Numbers are decimal strings. Sums, values and the difference are exact, in the unit of the input. */
export interface Result<SideShape = Side> {
  /** Heavy sum over light sum, with at least six significant digits of ratio − 1. */
  ratio: string;
  guarantee: Guarantee;
  /** No answer has a lower ratio. Rounded down. */
  lowerBound: string;
  difference: string;
  heavy: SideShape;
  light: SideShape;
}

/** A result that omits its lists past 1,000 chosen items. */
export type BriefResult = Result<SideSummary & { items?: ResultItem[] }>;
