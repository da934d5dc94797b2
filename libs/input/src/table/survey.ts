import { LIMITS } from '@ssr/contract';
import type { Cell } from '../cell.js';
import { tooMany } from '../input-error.js';
import { isNumber } from '../items/number-text.js';
import type { ReadingOptions } from '../options.js';
import { choicesOf, shortName } from './choose-by-name.js';
import { commonest } from './commonest.js';
import { findHeader } from './find-header.js';
import { wantedRuleColumns } from './rule-columns.js';
import { isBlank, isComment, isEmptyRow, NO_FIGURE, textOf, type Row, type Table } from './table.js';
import { isMissingMark, roleOf, type Role } from './vocabulary.js';

const MOST_ROWS = 5_000;
const MOST_CELLS = 500_000;

export interface Column {
  /** From 0. */
  readonly place: number;
  /** Empty if it has none. */
  readonly name: string;
  /** The value of the option `column` that picks it. */
  readonly choice: string;
  readonly role: Role | null;
  readonly numbers: readonly string[];
  readonly texts: readonly string[];
}

/** What the first rows of a table show. */
export interface Survey {
  readonly header: Row | null;
  /** The rows below the header. */
  readonly body: readonly Row[];
  /** How many cells a row should have. */
  readonly width: number;
  readonly columns: readonly Column[];
}

function firstRows(table: Table): Row[] {
  const rows: Row[] = [];
  let widest = 0;
  table.eachRow((cells, line) => {
    if (isEmptyRow(cells) || isComment(table, cells)) return true;
    if (cells.length > LIMITS.columns) throw tooMany('columns', LIMITS.columns);
    rows.push({ cells, line });
    widest = Math.max(widest, cells.length);
    return rows.length < MOST_ROWS && rows.length * widest < MOST_CELLS;
  });
  return rows;
}

export function surveyOf(table: Table, options: ReadingOptions): Survey {
  const rows = firstRows(table);
  const at = table.names ? -1 : findHeader(rows, [options.column ?? [], wantedRuleColumns(options)].flat());
  const header = at < 0 ? null : rows[at];
  const body = rows.slice(at + 1);
  const headings = table.names ?? Array.from(header?.cells ?? [], textOf);
  const longest = body.reduce((most, { cells }) => Math.max(most, cells.length), headings.length);
  const names = Array.from({ length: longest }, (_, place) => shortName(headings.at(place) ?? ''));
  const columns = choicesOf(names).map((choice, place): Column => {
    const cells = body.map((row) => row.cells[place]).filter((cell): cell is Cell => !isBlank(cell));
    const [numbers, texts]: string[][] = [[], []];
    for (const cell of cells) {
      if (isNumber(cell)) numbers.push(String(cell));
      else if (!isMissingMark(String(cell)) && cell !== NO_FIGURE) texts.push(String(cell));
    }
    return { place, name: names[place], choice, role: roleOf(names[place]), numbers, texts };
  });
  // Some programs end every row but the header with a delimiter.
  const fitting = header ? body.filter(({ cells }) => cells.slice(headings.length).every(isBlank)) : body;
  const width = Math.max(headings.length, commonest(fitting.map(({ cells }) => cells.length)));
  return { header, body, width, columns };
}
