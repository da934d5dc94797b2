import type { Cell } from '../cell.js';
import { isAmount } from '../items/amounts.js';
import type { PointTrust } from '../items/decimal-mark.js';
import { isNumber } from '../items/number-text.js';

/** A row may be short, or have holes. */
export type Cells = readonly (Cell | undefined)[];

export interface Row {
  readonly cells: Cells;
  readonly line: number;
}

/** Returns whether to go on. */
export type RowVisitor = (cells: Cells, line: number) => boolean;

/** The rows of any format, handed over one at a time so that only two of their columns need be kept. */
export interface Table {
  readonly format: string;
  readonly pointTrust: PointTrust;
  readonly sheet?: string;
  /** Set where a separator inside a cell could shift the columns. */
  readonly delimiter?: string;
  /** The columns' names, where the format itself gives them. Then no row is a header or a title. */
  readonly names?: readonly string[];
  /** The rows are the elements of a list, numbered from 0, and have no lines. */
  readonly isList?: boolean;
  eachRow(visit: RowVisitor): void;
}

/** The value of the option `column` that makes every number of a plain list an item. */
export const ALL_COLUMNS = 'all';

/** How brokers write a blank. One dash is an accountant's zero. */
export const NO_FIGURE = '--';

const RULE = /^[-=_+:| ]+$/;

export function isBlank(cell: Cell | undefined): cell is '' | undefined {
  return cell === undefined || cell === '';
}

export function holdsNumber(cell: Cell | undefined): boolean {
  return !isBlank(cell) && isNumber(cell);
}

export function holdsAmount(cell: Cell | undefined): boolean {
  return !isBlank(cell) && isAmount(cell);
}

export function textOf(cell: Cell | undefined): string {
  return cell === undefined ? '' : String(cell);
}

/** An empty row, or a rule drawn under a header. */
export function isEmptyRow(cells: Cells): boolean {
  // A dash alone in its row is an accountant's zero.
  if (cells.length === 1 && cells[0] === '-') return false;
  return cells.every((cell) => isBlank(cell) || (typeof cell === 'string' && RULE.test(cell)));
}

/** The space matters: `#` alone heads a column of row numbers, and `#1` is a label. */
export function isComment({ delimiter }: Table, [first]: Cells): boolean {
  return delimiter !== undefined && typeof first === 'string' && (first.startsWith('# ') || first.startsWith('##'));
}
