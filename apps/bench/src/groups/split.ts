import type { Guarantee } from '@ssr/solver';

/** Groups, as positions in the input, and what is claimed of them. */
export interface Split {
  readonly groups: readonly (readonly number[])[];
  readonly guarantee: Guarantee;
}

/** Seeks the least largest sum. One that searches gives its best answer at the cap, or null if it has none. */
export type Splitter = (
  values: readonly bigint[],
  groupCount: number,
  capSeconds: number,
) => Split | null | Promise<Split | null>;
