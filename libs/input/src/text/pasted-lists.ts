import { LIMITS } from '@ssr/contract';
import { isAmount } from '../items/amounts.js';
import type { ReadingOptions } from '../options.js';
import { withSlices, type Line } from './lines.js';

/* Lists as they come from documents and programs. What is taken off leaves every line in its place. */

/** "{", "S = {" or "int weights[] = {". */
const OPENING = /^\s*(?:\p{L}[\p{L}\p{N}_ <>:[\]]{0,80}= *)?(?:c(?=\())?[{([]/u;
const CLOSING = /[})\]][;.]?\s*$/;
/** "1)" and "1:" need no help: they pass for labels. */
const NUMBERING = /^ *(?:\(\d{1,7}\)[ \t]+|\d{1,7}(?:\.[ \t]+| [-–] +|、 *))(?=\S)/;
const INLINE_NUMBERING = /(?<!\S)(\d{1,7})[.)] +(?=\S)/g;
const BULLET = /^ *[-–] +(?=\S)/;

/** The inside of `{4, 9, 2.5}` or `(4, 9)`. Null for any other text, a JSON list included. */
export function insideBrackets(text: string): string | null {
  const opening = OPENING.exec(text.slice(0, 1_000))?.[0];
  const closing = opening === undefined ? undefined : CLOSING.exec(text.slice(-1_000))?.[0];
  if (opening === undefined || closing === undefined) return null;
  const inside = text.slice(opening.length, -closing.length);
  if (/[{}()[\]":]/.test(inside) || !/\d[\s,;]+\S/.test(inside) || (opening.trim() === '[' && inside.includes(',')))
    return null;
  return opening.replace(/[^\n]/g, '') + inside;
}

/** Counting up, or all "1." as Markdown allows. In "1. 2." the points end numbers, as Fortran writes them. */
function isNumbered(rows: readonly string[]): boolean {
  const numbers = rows.map((row) => Number(NUMBERING.exec(row)?.[0].replace(/\D/g, '')));
  const steps = numbers.filter((number, at) => number === 1 || number === numbers[at - 1] + 1).length;
  return !numbers.some(Number.isNaN) && 2 * steps >= numbers.length && !rows.some((row) => /\d\.\s*$/.test(row));
}

/** "1. 2210 2. 1985 3. 2140", as a list is left when its line breaks are lost. */
function withoutInlineNumbers(text: string, { text: line }: Line): string | null {
  const marks = [...line.matchAll(INLINE_NUMBERING)];
  const isCounting =
    marks.length > 1 &&
    marks[0].index === line.search(/\S/) &&
    marks.every(([, number], at) => Number(number) === at + 1);
  return isCounting && !/\d\.\s*$/.test(line) ? text.replace(INLINE_NUMBERING, '') : null;
}

/** The text without the marks of a numbered or dashed list, which would pass for numbers and signs. Null if it is no such list. */
export function withoutListMarks(
  text: string,
  sample: readonly Line[],
  options: ReadingOptions,
  warnings: string[],
): string | null {
  if (sample.length === 1 && text.length <= LIMITS.rowCharacters) return withoutInlineNumbers(text, sample[0]);
  const lines = sample.map((line) => line.text);
  const first = lines.findIndex((line) => NUMBERING.test(line) || BULLET.test(line));
  // A title may stand above the list, and a total below it.
  const rows = lines
    .slice(first, lines.findLastIndex((line) => NUMBERING.test(line) || BULLET.test(line)) + 1)
    .filter((line) => /\d/.test(line));
  if (rows.length < 2 || rows.length < lines.filter((line) => /\d/.test(line)).length - 2) return null;
  const stripped = (mark: RegExp): string =>
    withSlices(text, (slice) => slice.replace(new RegExp(mark.source, 'gm'), ''));

  if (isNumbered(rows) && options.column === undefined) {
    const isLabelled = (row: string): boolean =>
      /[\t;|]| {2}|\D,|,(?! \d)\D|\p{L}.{0,200}, /u.test(row.replace(NUMBERING, '').trim());
    return rows.every(isLabelled) ? null : stripped(NUMBERING);
  }
  if (options.negatives || !rows.every((row) => BULLET.test(row) && isAmount(row.replace(BULLET, '').trim())))
    return null;
  warnings.push('Took the dash before each value for a bullet, not for a minus sign.');
  return stripped(BULLET);
}
