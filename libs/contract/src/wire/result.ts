import type { GUARANTEES } from '../choices.js';
import type { Objective } from './request.js';

export type Guarantee = (typeof GUARANTEES)[number];

/** What the values count, where a file says so. A currency is not reported. */
export interface Measure {
  /** As the file writes it, such as `mAh`. `s` for durations and test reports. */
  unit?: string;
  /** The values are seconds that were written as durations, and are best shown so. */
  isDuration?: true;
}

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

export type Group<Shape = Side> = Shape & { share: string };

export interface ObjectiveValue {
  name: Objective;
  /** The ratio, the greatest load or the least load. Where it has no end in decimals, it is rounded as `bound` is. */
  value: string;
  /** No answer is better. Rounded down, or for `smallest` up. */
  bound: string;
}

/** Numbers are decimal strings. Sums, values and the difference are exact, in the unit of the input. */
export interface Result<SideShape = Side> extends Measure {
  /** Heavy load over light load, with at least six significant digits of ratio − 1. */
  ratio: string;
  /** About the objective, which is the ratio unless a grouped request names another. */
  guarantee: Guarantee;
  /** No answer has a lower ratio. Rounded down. */
  lowerBound: string;
  /** Between the sums of `heavy` and `light`, without a sign. */
  difference: string;
  /** Where there are `groups`, these are the two of greatest and least load, and have no `items`. */
  heavy: SideShape;
  light: SideShape;
  /** Only a grouped request has these two. See `GroupedResult`. */
  groups?: Group<SideShape>[];
  objective?: ObjectiveValue;
}

/** The result of a grouped request. */
export interface GroupedResult<Shape extends SideSummary = Side> extends Result<SideSummary> {
  /** In the request's order. */
  groups: Group<Shape>[];
  objective: ObjectiveValue;
}

/** Either kind of result, with all its lists. */
export type WholeResult = Result | GroupedResult;

/** A result that omits its lists past 1,000 chosen items. */
export type BriefResult = Result<SideSummary & { items?: ResultItem[] }>;
