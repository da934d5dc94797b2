import { DECIMAL_MARKS } from '@ssr/contract';
import { roughAmount } from '../items/amounts.js';
import type { DecimalMark } from '../items/number-text.js';
import type { Column } from './survey.js';
import { isBlank, type Row } from './table.js';
import { namesBalance, namesChange } from './vocabulary.js';

/* Doubles will do here: a balance is only ever set aside, and the user is told. */

const JUDGED_ROWS = 200;
/** The work grows with the cube of the columns. */
const MOST_COLUMNS = 12;
/** Banks reorder the rows of one day, and leave pending ones out of the balance. */
const [ENOUGH, ENOUGH_IF_NAMED] = [0.8, 0.5];

/** From one stated balance to the next: its change, and each other column's sum over the rows that it takes in. */
interface Step {
  readonly change: number;
  readonly moves: readonly number[];
}

export function isClose(one: number, other: number): boolean {
  return Math.abs(one - other) <= 1e-6 + 1e-9 * Math.abs(other);
}

function stepsOf(rows: readonly Row[], balance: Column, others: readonly Column[], mark: DecimalMark): Step[] {
  const steps: Step[] = [];
  let previous: number | undefined;
  let moves = others.map(() => 0);
  for (const { cells } of rows) {
    moves = others.map(({ place }, at) => moves[at] + (roughAmount(cells[place], mark) || 0));
    if (isBlank(cells[balance.place])) continue;
    const current = roughAmount(cells[balance.place], mark);
    if (previous !== undefined && current !== previous) steps.push({ change: current - previous, moves });
    [previous, moves] = [current, others.map(() => 0)];
  }
  return steps;
}

/** The most steps that one column explains, or two such as a debit and a credit. A type may stand for the sign. */
function explainedCount(steps: readonly Step[], width: number): number {
  const countBy = (moveOf: (moves: readonly number[]) => number): number =>
    steps.filter(({ change, moves }) => isClose(Math.abs(moveOf(moves)), Math.abs(change))).length;
  let most = 0;
  for (let one = 0; one < width; one++) {
    most = Math.max(
      most,
      countBy((moves) => moves[one]),
    );
    for (let other = 0; other < one; other++) {
      for (const sign of [1, -1])
        most = Math.max(
          most,
          countBy((moves) => moves[one] + sign * moves[other]),
        );
    }
  }
  return most;
}

function isRunningBalance(rows: readonly Row[], column: Column, others: readonly Column[]): boolean {
  const isNamed = namesBalance(column.name);
  // Points beside their gaps, or prices beside their changes, add up just like a balance.
  if (!isNamed && (column.role === 'value' || others.some(({ name }) => namesChange(name)))) return false;
  return [rows, rows.toReversed()].some((ordered) =>
    DECIMAL_MARKS.some((mark) => {
      const steps = stepsOf(ordered, column, others, mark);
      const count = explainedCount(steps, others.length);
      return count >= (isNamed ? 1 : 3) && count >= (isNamed ? ENOUGH_IF_NAMED : ENOUGH) * steps.length;
    }),
  );
}

/** Those of `columns` that move by the amounts in the others, whether the newest row is first or last. */
export function runningBalances(body: readonly Row[], columns: readonly Column[]): Column[] {
  if (columns.length < 2 || columns.length > MOST_COLUMNS) return [];
  const rows = body.slice(0, JUDGED_ROWS);
  const found = columns.filter((column) =>
    isRunningBalance(
      rows,
      column,
      columns.filter((other) => other !== column),
    ),
  );
  return found.length < columns.length ? found : [];
}
