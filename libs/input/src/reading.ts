import type { InputSummary } from '@ssr/contract';
import type { ItemRules } from '@ssr/solver';

/** Exact items, column by column. An item's place in these columns is its *position*. */
export interface ItemTable {
  /** Non-negative, in units of 10^−`scale`. Zeros are kept; at least two values are positive. */
  readonly values: readonly bigint[];
  /** Zero or more. */
  readonly scale: number;
  readonly labels: readonly (string | null)[] | null;
  readonly lines: readonly number[] | null;
  /** Each item's index as given; null when none was skipped, so that index and position agree. */
  readonly indices: readonly number[] | null;
  /** Absent unless some item has a rule. */
  readonly rules?: ItemRules;
  /** The text that each id of `rules` stands for: that of id 1 comes first. */
  readonly ruleTexts?: Readonly<Record<'together' | 'spread', readonly string[]>>;
}

export interface Reading {
  readonly table: ItemTable;
  readonly summary: InputSummary;
  readonly warnings: string[];
  /** Every column of a table, as the options name them. */
  readonly columnNames?: string[];
}

export interface FileReading extends Reading {
  /** When the file is a whole JSON request, its other fields, for `checkOptions`. Otherwise empty. */
  readonly fields: Record<string, unknown>;
}
