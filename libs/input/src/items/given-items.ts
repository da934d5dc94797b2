import type { Measure } from '@ssr/contract';
import type { Cell } from '../cell.js';
import { InputError, type FaultDetails } from '../input-error.js';
import type { ItemTable } from '../reading.js';
import { Tally } from '../wording.js';

/** Where items came from, by position. */
export type Places = Pick<ItemTable, 'lines' | 'indices'>;

export const RULE_NAMES = ['group', 'together', 'spread'] as const;
export type RuleName = (typeof RULE_NAMES)[number];

/** The rules as they were written, by position. A blank is no rule. */
export type RuleCells = Partial<Record<RuleName, readonly Cell[]>>;

/** Exact values that may still be negative, or totals. Their rules wait until it is known which rows are items. */
export interface SignedItems extends Omit<ItemTable, 'rules' | 'ruleTexts'> {
  readonly ruleCells?: RuleCells;
  readonly measure?: Measure;
}

/** Items as they were written, none of them blank. */
export interface GivenItems extends Omit<SignedItems, 'values' | 'scale' | 'measure'> {
  readonly cells: readonly Cell[];
}

export const NO_PLACES: Places = { lines: null, indices: null };

/** An error about one item, which opens with its line, or else its index. */
export function itemError(
  { lines, indices }: Places,
  position: number,
  cause: string,
  more?: FaultDetails,
): InputError {
  const item = indices ? indices[position] : position;
  if (!lines) return new InputError(`Item ${item}: ${cause}`, { field: 'items', item, ...more });
  const line = lines[position];
  return new InputError(`Line ${line}: ${cause}`, { field: 'items', item, line, ...more });
}

export function tallyOf({ lines, indices }: Places, positions: readonly number[]): Tally {
  const tally = new Tally(lines ? 'line' : 'item');
  for (const position of positions) tally.add((lines ?? indices)?.[position] ?? position);
  return tally;
}

/** "line 3", or "item 2". */
export function placeOf(places: Places, position: number): string {
  return tallyOf(places, [position]).places;
}

/** The same items less some, each with the index that it had. */
export function without(table: SignedItems, positions: readonly number[]): SignedItems {
  if (positions.length === 0) return table;
  const isLeftOut = new Uint8Array(table.values.length);
  for (const position of positions) isLeftOut[position] = 1;
  const rest = <T>(column: readonly T[]): T[] => column.filter((_, position) => !isLeftOut[position]);
  return {
    ...table,
    values: rest(table.values),
    ruleCells: Object.fromEntries(Object.entries(table.ruleCells ?? {}).map(([rule, cells]) => [rule, rest(cells)])),
    labels: table.labels && rest(table.labels),
    lines: table.lines && rest(table.lines),
    indices: rest(table.indices ?? table.values.map((_, position) => position)),
  };
}
