import { isNumber, parseWritten } from '../items/number-text.js';
import type { FileOptions } from '../options.js';
import type { Table } from '../table/table.js';
import { quoted } from '../wording.js';
import { isNamedAsTable } from './layout.js';
import { singleColumn, type Line } from './lines.js';
import { alignedTable, labelledLines, splitAtGaps, splitAtSpaces } from './spaced.js';

/** The comma comes last, because it also occurs inside numbers and names. */
const RARE_DELIMITERS = ['\t', ';', '|'];
/** A rarer separator wins if it explains this share of the rows that the best one does. */
const ENOUGH = 0.6;
const QUOTED_CELL = /(?<![^\s,;|])"([^"]*(?:""[^"]*)*)"(?![^\s,;|])/g;
const EXCEL_HINT = /^"?sep=([\t;|,])/i;

async function delimited(text: string, delimiter: string): Promise<Table> {
  const { delimitedTable } = await import('./delimited.js');
  return delimitedTable(text, delimiter);
}

/** The rows with each quoted cell, which may span lines, cut down to a digit or a letter: it cannot separate. */
function maskedRows(sample: readonly Line[]): string[] {
  const text = sample.map((row) => row.text).join('\n');
  return text.replace(QUOTED_CELL, (_, inside: string) => (isNumber(inside.trim()) ? '0' : 'x')).split('\n');
}

function setsNumberApart(cells: readonly string[]): boolean {
  return cells.length > 1 && cells.some((cell) => isNumber(cell.trim()));
}

function isExplainedBy(delimiter: string): (row: string) => boolean {
  return (row) => setsNumberApart(row.split(delimiter));
}

function isExplainedByGaps(row: string): boolean {
  // A gap beside a comma is only padding.
  return !/, {2}| {2},/.test(row) && setsNumberApart(splitAtGaps(row));
}

function isExplainedBySpace(row: string): boolean {
  const words = splitAtSpaces(row);
  const comma = row.lastIndexOf(',');
  const followsComma = comma > 0 && !/\d/.test(row[comma - 1]) && isNumber(row.slice(comma + 1).trim());
  return words.length > 1 && isNumber(words[words.length - 1]) && !followsComma;
}

/** The rows from the header on, and the header itself. A title may hold numbers, and any separator. */
function withoutTitles(rows: readonly string[]): { heading: string; body: readonly string[] } {
  const tests = [...RARE_DELIMITERS, ','].map(isExplainedBy).concat(isExplainedByGaps);
  const firstData = rows.findIndex((row) => tests.some((test) => test(row)));
  const at = rows.findLastIndex((row, place) => place < firstData && !/\d/.test(row));
  return { heading: rows[at] ?? '', body: rows.slice(Math.max(0, at)) };
}

/** Decides what separates the columns of a text: whatever sets a number apart in most rows. */
export async function findColumns(
  text: string,
  sample: readonly Line[],
  options: FileOptions,
  warnings: string[],
): Promise<Table> {
  const hint = EXCEL_HINT.exec(text);
  if (hint) return delimited(text.replace(/.*/, ''), hint[1]);

  const { heading, body: rows } = withoutTitles(maskedRows(sample));
  const byRare = RARE_DELIMITERS.map((delimiter) => rows.filter(isExplainedBy(delimiter)).length);
  const [byComma, byGaps, bySpace] = [isExplainedBy(','), isExplainedByGaps, isExplainedBySpace].map(
    (test) => rows.filter(test).length,
  );
  const enough = Math.max(1, ENOUGH * Math.max(...byRare, byComma, byGaps, bySpace));

  const rare = byRare.findIndex((count) => count >= enough);
  if (rare >= 0) return delimited(text, RARE_DELIMITERS[rare]);

  const isCommaHeading = heading.includes(',') && splitAtGaps(heading.replace(/ *, */g, ',')).length === 1;
  if (!isCommaHeading || byComma === 0) {
    const aligned = byGaps >= enough ? alignedTable(text, sample) : null;
    if (aligned) return aligned;
    const isTie = bySpace === byComma && !isNamedAsTable(options);
    const isSpaced = bySpace > byComma || options.decimal === 'comma' || (isTie && (byGaps > 0 || heading !== ''));
    if (bySpace >= enough && isSpaced) return labelledLines(text, sample);
    if (bySpace >= enough && isTie) {
      // "Car 18,900.00" ends in one number, and "Plot 7,25" probably does not.
      const isGrouped = rows.every((row) => parseWritten(splitAtSpaces(row).at(-1) ?? '', 'point'));
      warnings.push(
        `Split ${quoted(sample[0].text)} (line ${sample[0].line}) at its ${isGrouped ? 'last space' : 'comma'}. ` +
          'If that is wrong, add a header line with the right separator.',
      );
      if (isGrouped) return labelledLines(text, sample);
    }
  }
  if (byComma > 0) return delimited(text, ',');
  // There are no numbers to go by. Finding the columns all the same makes for a better error.
  const frequent = [...RARE_DELIMITERS, ','].find(
    (delimiter) => 2 * rows.filter((row) => row.includes(delimiter)).length > rows.length,
  );
  return frequent ? delimited(text, frequent) : singleColumn(text);
}
