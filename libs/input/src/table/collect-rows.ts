import { LIMITS } from '@ssr/contract';
import type { Cell } from '../cell.js';
import { lineError, tooManyItems } from '../input-error.js';
import type { GivenItems, RuleName } from '../items/given-items.js';
import { isNumber } from '../items/number-text.js';
import { Tally } from '../wording.js';
import type { Column, Survey } from './survey.js';
import { holdsNumber, isBlank, isComment, isEmptyRow, textOf, type Cells, type Table } from './table.js';
import type { Suspect } from './total-rows.js';
import { totalMarkOf } from './vocabulary.js';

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
  readonly given: GivenItems;
  /** By position. */
  readonly suspects: Map<number, Suspect>;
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
function checkLongRow(cells: Cells, line: number, width: number, valuePlace: number): void {
  if (!cells.slice(valuePlace + 1, valuePlace + 1 + cells.length - width).some(holdsNumber)) return;
  const cause =
    `the row has ${cells.length} cells where ${width} are expected, so its value is unclear. ` +
    'Put quotes around any cell that holds the separator.';
  throw lineError(line, cause);
}

/** Takes the values and labels out of a table, and warns of every row that it passes over. */
export function collectRows(
  table: Table,
  { header, width, columns }: Survey,
  { values, labels, rules }: Chosen,
  warnings: string[],
): Collected {
  const given = {
    cells: [] as Cell[],
    labels: [] as (string | null)[],
    lines: [] as number[],
    indices: [] as number[],
  };
  const ruleCells = rules.map((): Cell[] => []);
  const suspects = new Map<number, Suspect>();
  const [blanks, outside, headers, long, late] = Array.from(
    { length: 5 },
    () => new Tally(table.isList ? 'item' : 'line'),
  );
  const startsEmpty = columns.map(
    (column) =>
      column !== values &&
      !rules.some(([, ruled]) => ruled === column) &&
      column.numbers.length + column.texts.length === 0,
  );
  const isLateNumber = (cell: Cell | undefined, place: number): boolean => startsEmpty[place] && holdsNumber(cell);
  const expectedWidth = Math.max(width, values.place + 1);
  let [index, bareCount, isLastBare] = [0, 0, false];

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
      checkLongRow(cells, line, expectedWidth, values.place);
      if (!cells.slice(expectedWidth).every(isBlank)) long.add(line);
    }
    if (cells.some(isLateNumber)) late.add(line);
    if (isBlank(value)) {
      blanks.add(line);
    } else {
      const suspect = suspectIn(cells, values.place);
      if (suspect) suspects.set(given.cells.length, suspect);
      // Total rows do not count towards the limit, so the exact check comes later.
      if (given.cells.length >= LIMITS.items + Math.min(suspects.size + 1, LIMITS.items)) throw tooManyItems();
      given.cells.push(value);
      given.lines.push(line);
      given.indices.push(index);
      rules.forEach(([, { place }], at) => ruleCells[at].push(cells[place] ?? ''));
      if (labels) {
        const label = textOf(cells[labels.place]);
        given.labels.push(label === '' ? null : label);
        isLastBare = label === '' && cells.every((cell) => isBlank(cell) || isNumber(cell));
        bareCount += Number(isLastBare);
      }
    }
    index++;
    return true;
  });

  if (isLastBare && bareCount === 1 && !table.names) suspects.set(given.cells.length - 1, { mark: 'bare', text: '' });
  // A total may go by any name, such as a country's above its states.
  const last = given.cells.length - 1;
  const ends = given.labels[0] ? [0, last] : header ? [last] : [];
  for (const end of given.cells.length > FEW ? ends : []) {
    if (!suspects.has(end)) suspects.set(end, { mark: 'mention', text: given.labels[end] ?? '' });
  }
  warnings.push(
    ...outside.warnings('Skipped', 'number', ' above the header or in a comment'),
    ...headers.warnings('Skipped', 'further header row'),
    ...long.warnings('Ignored the extra cells of', 'long row'),
    ...late.warnings('Ignored the numbers of', 'row', ' in a column that starts out empty'),
    ...blanks.warnings('Left out', 'blank value'),
  );
  return {
    given: {
      cells: given.cells,
      labels: labels ? given.labels : null,
      lines: table.isList ? null : given.lines,
      indices: blanks.count > 0 ? given.indices : null,
      ruleCells: Object.fromEntries(rules.map(([rule], at) => [rule, ruleCells[at]])),
    },
    suspects,
  };
}
