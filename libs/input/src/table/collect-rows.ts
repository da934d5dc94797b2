import { LIMITS } from '@ssr/contract';
import type { Cell } from '../cell.js';
import { lineError, tooManyItems } from '../input-error.js';
import type { GivenItems, RuleName } from '../items/given-items.js';
import { Tally } from '../wording.js';
import { addsUpTwice, oddRowTest } from './row-shape.js';
import type { Column, Survey } from './survey.js';
import {
  holdsAmount,
  holdsNumber,
  isBlank,
  isComment,
  isEmptyRow,
  NO_FIGURE,
  textOf,
  type Cells,
  type Table,
} from './table.js';
import type { Suspect, TotalSigns } from './total-rows.js';
import { totalMarkOf } from './total-words.js';
import { ValuelessRows } from './valueless-rows.js';

/** A second header row, such as "(kg)" or "£000". */
const UNIT = /^(?:[([]\D*[)\]]|\p{Sc}'?(?:000s?|m|k|bn)?)$/u;

/** Among more values than this, one is not the sum of the others by chance. */
const FEW = 5;

/** The columns to read. */
export interface Chosen {
  readonly values: Column;
  readonly labels: Column | null;
  readonly rules: readonly (readonly [RuleName, Column])[];
}

export interface Collected {
  readonly given: GivenItems & { readonly cells: Cell[] };
  readonly signs: TotalSigns;
}

function isSameRow(cells: Cells, other: Cells): boolean {
  return cells.every((cell, place) => textOf(cell) === textOf(other[place]));
}

function suspectIn(cells: Cells, valuePlace: number): Suspect | null {
  let suspect: Suspect | null = null;
  for (let place = 0; place < cells.length; place++) {
    const text = cells[place];
    const mark = typeof text === 'string' && place !== valuePlace ? totalMarkOf(text) : null;
    if (mark && suspect?.mark !== 'total' && (!suspect || mark !== 'mention')) suspect = { mark, text: String(text) };
  }
  return suspect;
}

/** An unquoted delimiter, as in `Smith, John` or `1,234.56`, moves the value into the cells after it. */
function checkLongRow(cells: Cells, line: number, width: number, { place, numbers, texts }: Column): void {
  const holdsValue = numbers.length >= texts.length ? holdsNumber : holdsAmount;
  if (!cells.slice(place + 1, place + 1 + cells.length - width).some(holdsValue)) return;
  const cause =
    `the row has ${cells.length} cells where ${width} are expected, so its value is unclear. ` +
    'Put quotes around any cell that holds the separator.';
  throw lineError(line, cause);
}

/** Keeps the chosen cells of the rows that have a value, and notes which of those rows may be totals. */
class ItemRows {
  private readonly cells: Cell[] = [];
  private readonly labels: (string | null)[] = [];
  private readonly lines: number[] = [];
  /** Made when the first row is left out: until then an index is a position. */
  private indices: number[] | null = null;
  private readonly ruleCells: Cell[][];
  private readonly worded = new Map<number, Suspect>();
  private readonly odd = new Map<number, string>();
  private readonly others: readonly Column[];
  private readonly isOdd: (cells: Cells) => boolean;

  constructor(
    private readonly table: Table,
    private readonly survey: Survey,
    private readonly chosen: Chosen,
  ) {
    const { values, labels, rules } = chosen;
    this.ruleCells = rules.map(() => []);
    this.others = survey.columns.filter((column) => column !== values && !rules.some(([, ruled]) => ruled === column));
    // The records of a program have no total among them, and may well lack a field.
    this.isOdd = table.names ? () => false : oddRowTest(survey, this.others, labels);
  }

  add(cells: Cells, value: Cell, line: number, index: number): void {
    const { values, labels, rules } = this.chosen;
    const position = this.cells.length;
    const label = labels ? textOf(cells[labels.place]) : '';
    const suspect = suspectIn(cells, values.place);
    if (suspect) this.worded.set(position, suspect);
    if (this.isOdd(cells))
      this.odd.set(position, label || textOf(cells.find((cell) => !isBlank(cell) && !holdsAmount(cell))));
    // Total rows do not count towards the limit, so the exact check comes later.
    if (position >= LIMITS.items + Math.min(this.worded.size + 1, LIMITS.items)) throw tooManyItems();
    if (index !== position) (this.indices ??= this.cells.map((_, at) => at)).push(index);
    this.cells.push(value);
    this.lines.push(line);
    if (labels) this.labels.push(label === '' ? null : label);
    rules.forEach(([, { place }], at) => this.ruleCells[at].push(cells[place] ?? ''));
  }

  collected(isAnyLeftOut: boolean): Collected {
    const { table, survey, chosen, cells, labels, lines, worded, odd } = this;
    const last = cells.length - 1;
    if (!table.names && !odd.has(last) && addsUpTwice(survey, lines[last], chosen.values, this.others)) {
      odd.set(last, labels[last] ?? '');
    }
    // A total may go by any name, such as a country's above its states.
    if (cells.length > FEW && labels[0] && !worded.has(0)) worded.set(0, { mark: 'mention', text: labels[0] });
    const given = {
      cells,
      labels: chosen.labels ? labels : null,
      lines: table.isList ? null : lines,
      indices: this.indices ?? (isAnyLeftOut ? cells.map((_, position) => position) : null),
      ruleCells: Object.fromEntries(chosen.rules.map(([rule], at) => [rule, this.ruleCells[at]])),
    };
    return { given, signs: { worded, odd } };
  }
}

/** Takes the values, labels and rules out of a table, and warns of every row that it passes over. */
export function collectRows(table: Table, survey: Survey, chosen: Chosen, warnings: string[]): Collected {
  const { header, width, columns } = survey;
  const { values, rules } = chosen;
  const items = new ItemRows(table, survey, chosen);
  const valueless = new ValuelessRows(table, survey, values);
  const [outside, headers, long, late] = Array.from({ length: 4 }, () => new Tally(table.isList ? 'item' : 'line'));
  const isRead = (column: Column): boolean => column === values || rules.some(([, ruled]) => ruled === column);
  const startsEmpty = columns.map((column) => !isRead(column) && column.numbers.length + column.texts.length === 0);
  const isLateNumber = (cell: Cell | undefined, place: number): boolean => startsEmpty[place] && holdsNumber(cell);
  const expectedWidth = Math.max(width, values.place + 1);
  let [index, lastItemLine] = [0, Infinity];

  table.eachRow((cells, line) => {
    const value = cells[values.place];
    if (!table.names && isEmptyRow(cells)) return true;
    if (line <= (header?.line ?? -1) || isComment(table, cells)) {
      if (line !== header?.line && holdsNumber(value)) outside.add(line);
      return true;
    }
    if (
      header &&
      !isBlank(value) &&
      (index === 0 ? UNIT.test(String(value)) : value === values.name && isSameRow(cells, header.cells))
    ) {
      headers.add(line);
      return true;
    }
    if (table.delimiter !== undefined && cells.length > expectedWidth) {
      checkLongRow(cells, line, expectedWidth, values);
      if (!cells.slice(expectedWidth).every(isBlank)) long.add(line);
    }
    if (cells.some(isLateNumber)) late.add(line);
    if (isBlank(value) || value === NO_FIGURE) {
      valueless.add(cells, line, line > lastItemLine + 1);
    } else {
      items.add(cells, value, line, index);
      lastItemLine = line;
    }
    index++;
    return true;
  });

  warnings.push(
    ...outside.warnings('Skipped', 'number', ' above the header or in a comment'),
    ...headers.warnings('Skipped', 'further header row'),
    ...long.warnings('Ignored the extra cells of', 'long row'),
    ...late.warnings('Ignored the numbers of', 'row', ' in a column that starts out empty'),
    ...valueless.warnings(),
  );
  return items.collected(valueless.count > 0);
}
