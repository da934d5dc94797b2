import { isNumber } from '../items/number-text.js';
import { isSameName } from './choose-by-name.js';
import { holdsAmount, holdsNumber, isBlank, textOf, type Row } from './table.js';
import { isHeading, isYear, roleOf } from './vocabulary.js';

/** The longest run of titles and remarks above a header. */
const MOST_ROWS_ABOVE = 50;

interface NumberColumns {
  readonly holds: typeof holdsNumber;
  readonly columns: readonly number[];
  /** In how many rows the fullest holds a number. */
  readonly most: number;
}

/** The columns that hold numbers in about as many rows as any does. */
function columnsHolding(rows: readonly Row[], holds: NumberColumns['holds']): NumberColumns {
  const counts = new Map<number, number>();
  for (const { cells } of rows) {
    cells.forEach((cell, column) => {
      if (holds(cell)) counts.set(column, (counts.get(column) ?? 0) + 1);
    });
  }
  const most = Math.max(0, ...counts.values());
  return { holds, most, columns: [...counts].filter(([, count]) => 2 * count >= most).map(([column]) => column) };
}

/** Units and durations count only in a table that has few plain numbers. */
function numberColumns(rows: readonly Row[]): NumberColumns {
  const plain = columnsHolding(rows, holdsNumber);
  if (2 * plain.most > rows.length) return plain;
  const dressed = columnsHolding(rows, holdsAmount);
  return dressed.most >= 2 * plain.most ? dressed : plain;
}

/** A header may leave its corner blank. */
function filledCount({ cells }: Row): number {
  return cells.filter((cell) => !isBlank(cell)).length + Number(isBlank(cells[0]) && !isBlank(cells[1]));
}

function knownNameCount({ cells }: Row): number {
  return cells.filter((cell) => typeof cell === 'string' && roleOf(cell) !== null).length;
}

/** "Country, 2019, 2020" is a header, although it has numbers above the numbers. */
function isYearHeader(rows: readonly Row[], at: number, columns: readonly number[]): boolean {
  const { cells } = rows[at];
  const numbered = columns.filter((column) => holdsNumber(cells[column]));
  const below = rows.slice(at + 1, at + MOST_ROWS_ABOVE);
  const headsOthers = (column: number): boolean =>
    isYear(textOf(cells[column])) && 2 * below.filter((row) => isYear(textOf(row.cells[column]))).length < below.length;
  if (cells.length < 2 || numbered.length === 0 || !numbered.every(headsOthers)) return false;
  // A currency that the rows below have too names nothing.
  const others = cells
    .filter((cell, column) => !isBlank(cell) && !holdsNumber(cell) && cell !== below.at(0)?.cells[column])
    .map(textOf);
  const isRun = numbered.length > 1 && Math.abs(Number(cells[numbered[0]]) - Number(cells[numbered[1]])) <= 10;
  // "Country" names a column, where "Country club" is an item.
  const isNamed = others.some(
    (text) => roleOf(text) !== null && /^\S+(?: name| code)?$/i.test(text) && !/\d/.test(text),
  );
  return isRun || isNamed || isBlank(cells[0]) || columns.some((column) => isHeading(textOf(cells[column])));
}

/**
 * The place of the header among the rows, or −1. It is the fullest row of text that stands over the numbers.
 * Unless the later row names values, a tie goes to the earlier, so that a bad first value is reported and not taken for a header.
 */
export function findHeader(rows: readonly Row[], wantedColumns: readonly string[]): number {
  const top = rows.slice(0, MOST_ROWS_ABOVE);
  const wantedColumn = wantedColumns.find((wanted) => !isNumber(wanted) || isYear(wanted));
  if (wantedColumn !== undefined) {
    const naming = top.filter(({ cells }) => cells.some((cell) => isSameName(textOf(cell), wantedColumn)));
    const most = Math.max(...naming.map(filledCount));
    if (naming.length > 0) return top.findIndex((row) => naming.includes(row) && filledCount(row) === most);
  }
  const { columns, holds } = numberColumns(rows);
  if (columns.length === 0) return rows.length > 0 && rows[0].cells.some((cell) => isHeading(textOf(cell))) ? 0 : -1;

  let [best, bestScore, fullest, isPastData] = [-1, 0, 0, false];
  top.forEach((row, at) => {
    const [filled, known] = [filledCount(row), knownNameCount(row)];
    const hasNumber = columns.some((column) => holds(row.cells[column]));
    const couldBeHeader = hasNumber
      ? isYearHeader(rows, at, columns)
      : columns.some((column) => isHeading(textOf(row.cells[column])));
    const followsGap = at > 0 && row.line > top[at - 1].line + 1;
    const score = 4 * filled + (known > 0 ? 2 : 0) + Number(followsGap && bestScore % 4 < 2);
    // Below numbers, such as an opening balance, only a row that is plainly a header counts as one.
    const isPlain = filled > fullest ? known > 0 || followsGap : known === filled && followsGap;
    const namesValues = columns.some((column) => roleOf(textOf(row.cells[column]).split(' ', 1)[0]) === 'value');
    const wins = isPastData
      ? isPlain && score > bestScore + 1 && at + 2 < rows.length
      : score > bestScore || (score === bestScore && namesValues);
    if (couldBeHeader && wins) [best, bestScore] = [at, score];
    isPastData ||= hasNumber && !couldBeHeader;
    fullest = Math.max(fullest, filled);
  });
  return best;
}
