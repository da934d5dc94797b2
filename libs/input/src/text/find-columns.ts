import { isNumber } from '../items/number-text.js';
import type { ReadingOptions } from '../options.js';
import type { Table } from '../table/table.js';
import { singleColumn, type Line } from './lines.js';
import { alignedTable, labelledLines, splitAtGaps, splitAtSpaces } from './spaced.js';

/** The comma comes last, because it also occurs inside numbers and names. */
const RARE_DELIMITERS = ['\t', ';', '|'];
/** A rarer separator wins if it explains this share of the rows that the best one does. */
const ENOUGH = 0.6;
const EXCEL_HINT = /^"?sep=([\t;|,])/i;

async function delimited(text: string, delimiter: string): Promise<Table> {
  const { delimitedTable } = await import('./delimited.js');
  return delimitedTable(text, delimiter);
}

/** Rough, but enough to compare separators: what is in quotes cannot separate. */
function masked(text: string): string {
  return text.replace(/"([^"]*)"/g, (_, inside: string) => (isNumber(inside.trim()) ? '0' : 'x'));
}

/** Decides what separates the columns of a text: whatever sets a number apart in most rows. */
export async function findColumns(text: string, sample: readonly Line[], { decimal }: ReadingOptions): Promise<Table> {
  const hint = EXCEL_HINT.exec(text);
  if (hint) return delimited(text.replace(/.*/, ''), hint[1]);

  const rows = sample.map((row) => masked(row.text));
  const rowsExplained = (split: (row: string) => string[]): number =>
    rows.map(split).filter((cells) => cells.length > 1 && cells.some((cell) => isNumber(cell.trim()))).length;
  const byRare = RARE_DELIMITERS.map((delimiter) => rowsExplained((row) => row.split(delimiter)));
  const byComma = rowsExplained((row) => row.split(','));
  // A gap beside a comma is only padding.
  const byGaps = rowsExplained((row) => (/, {2}| {2},/.test(row) ? [] : splitAtGaps(row)));
  const bySpace = rowsExplained((row) => {
    const words = splitAtSpaces(row);
    return words.length < 2 || /, [^ ]+$/.test(row.trim()) ? [] : ['', words[words.length - 1]];
  });
  const enough = Math.max(1, ENOUGH * Math.max(...byRare, byComma, byGaps, bySpace));

  const rare = byRare.findIndex((count) => count >= enough);
  if (rare >= 0) return delimited(text, RARE_DELIMITERS[rare]);

  const firstWithDigits = rows.findIndex((row) => /\d/.test(row));
  const heading = firstWithDigits > 0 ? rows[firstWithDigits - 1] : '';
  const isCommaHeading = heading.includes(',') && splitAtGaps(heading.replace(/ *, */g, ',')).length === 1;
  if (!isCommaHeading || byComma === 0) {
    const aligned = byGaps >= enough ? alignedTable(text, sample) : null;
    if (aligned) return aligned;
    const isSpaced = bySpace > byComma || decimal === 'comma' || (bySpace === byComma && byGaps > 0);
    if (bySpace >= enough && isSpaced) return labelledLines(text, sample);
  }
  if (byComma > 0) return delimited(text, ',');
  // There are no numbers to go by. Finding the columns all the same makes for a better error.
  const frequent = [...RARE_DELIMITERS, ','].find(
    (delimiter) => 2 * rows.filter((row) => row.includes(delimiter)).length > rows.length,
  );
  return frequent ? delimited(text, frequent) : singleColumn(text);
}
