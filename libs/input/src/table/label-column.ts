import { isLongerThan } from '../items/text-length.js';
import type { ReadingOptions } from '../options.js';
import { columnNamed } from './choose-by-name.js';
import { isNumeric } from './column-kinds.js';
import type { Column, Survey } from './survey.js';
import { isDate } from './vocabulary.js';

/** The value of the option `labelColumn` that asks for no labels. */
const NO_LABELS = 'none';
/** A column of longer texts holds remarks, and labels the rows only if no other can. */
const WORDY = 200;

/** A good label is a word that tells its row from the others. Zero for a column that is no label at all. */
function fitness(column: Column, rowCount: number): number {
  const { name, role, numbers, texts } = column;
  const distinctShare = new Set([...numbers, ...texts]).size / rowCount;
  if (distinctShare === 0) return 0;
  if (/^label$/i.test(name)) return Infinity;
  if (isNumeric(column)) return role === null || role === 'value' ? 0 : distinctShare / 4;
  if (!texts.some((text) => /[\p{L}\p{N}\p{So}]/u.test(text))) return 0;
  if (texts.some((text) => isLongerThan(WORDY, text))) return distinctShare / 100;
  if (role === 'date' || 2 * texts.filter((text) => isDate(text) || !/\p{L}/u.test(text)).length > texts.length) {
    return distinctShare / 3;
  }
  const isVaried = new Set(texts).size > 1;
  const bonus = role === 'label' ? 1 : role === 'description' ? 0.25 : 0;
  // Coarse, so that between two good columns the first wins.
  return (role === 'code' ? 0.4 : 1) * (0.5 + Math.round(4 * distinctShare) / 4 + (isVaried ? bonus : 0));
}

/** @param taken The columns that have another use. */
export function labelColumn(
  { columns, body }: Survey,
  taken: readonly Column[],
  options: ReadingOptions,
): Column | null {
  if (options.labelColumn?.toLowerCase() === NO_LABELS) return null;
  const named = columnNamed(columns, options, 'labelColumn');
  if (named) return named;
  let [best, most]: [Column | null, number] = [null, 0];
  for (const column of columns) {
    const score = taken.includes(column) ? 0 : fitness(column, body.length);
    if (score > most) [best, most] = [column, score];
  }
  return best;
}
