import { DECIMAL_MARKS } from '@ssr/contract';
import { roughAmount } from '../items/amounts.js';
import { holdsDates, isNumeric, objectionTo } from './column-kinds.js';
import { isClose } from './running-balance.js';
import type { Column, Survey } from './survey.js';
import { holdsAmount, isBlank, NO_FIGURE, textOf, type Cells } from './table.js';

/* In any language, a total row lacks what the rows of items have: a date, a number, a name. */

function isKey(column: Column): boolean {
  return (
    column.role === 'code' || holdsDates(column) || (isNumeric(column) && objectionTo(column, false) === 'row numbers')
  );
}

/**
 * A test for rows that are not shaped like the table's items. One blank note does not make a row so.
 * @param others The columns that hold neither the values nor rules.
 */
export function oddRowTest(
  { body }: Survey,
  others: readonly Column[],
  labels: Column | null,
): (cells: Cells) => boolean {
  const usual = others.filter(({ numbers, texts }) => 2 * (numbers.length + texts.length) > body.length);
  const keys = usual.filter(isKey).map(({ place, numbers, texts }) => ({
    place,
    hasDigits: 2 * (numbers.length + texts.filter((text) => /\d/.test(text)).length) > body.length,
  }));
  const lacks = (cells: Cells, place: number): boolean => isBlank(cells[place]) || cells[place] === NO_FIGURE;
  return (cells) => {
    if (labels && lacks(cells, labels.place) && cells.every((cell) => isBlank(cell) || holdsAmount(cell))) return true;
    if (keys.length > 0) {
      return keys.every(
        ({ place, hasDigits }) => lacks(cells, place) || (hasDigits && !/\d/.test(textOf(cells[place]))),
      );
    }
    let lacking = 0;
    for (const { place } of usual) lacking += Number(lacks(cells, place));
    return lacking > 1;
  };
}

/** Whether the row on `line` is also the sum of those above in a second column, which is no multiple of the values. */
export function addsUpTwice({ body }: Survey, line: number, values: Column, others: readonly Column[]): boolean {
  const last = body.findIndex((row) => row.line === line);
  if (last < 3) return false;
  return DECIMAL_MARKS.some((mark) => {
    const figuresOf = ({ place }: Column): number[] =>
      body.slice(0, last + 1).map(({ cells }) => roughAmount(cells[place], mark) || 0);
    const addsUp = (figures: readonly number[]): boolean =>
      figures[last] !== 0 &&
      isClose(
        figures.reduce((sum, figure) => sum + figure),
        2 * figures[last],
      );
    const own = figuresOf(values);
    const isMultiple = (figures: readonly number[]): boolean =>
      figures.every((figure, at) => Math.abs(figure / figures[last] - own[at] / own[last]) < 0.01);
    return (
      addsUp(own) &&
      others
        .filter(isNumeric)
        .map(figuresOf)
        .some((figures) => addsUp(figures) && !isMultiple(figures))
    );
  });
}
