import { isAmount } from '../items/amounts.js';
import { isNumber } from '../items/number-text.js';
import type { FileOptions } from '../options.js';
import type { Table } from '../table/table.js';
import { isNamedAsTable } from './layout.js';
import { singleColumn, type Line } from './lines.js';
import { isNamedValues, namedValues } from './named-values.js';
import { splitsAtSpace } from './space-or-comma.js';
import {
  alignedTable,
  labelledLines,
  splitAtGaps,
  splitAtSpaces,
  valueFirstLines,
  wordsOf,
  type ValueTest,
} from './spaced.js';
import { cellsOf, DELIMITERS, ENOUGH, weighDelimiters } from './weigh-delimiters.js';

const RARE_DELIMITERS = [DELIMITERS.tab, DELIMITERS.semicolon, DELIMITERS.pipe];
const QUOTED_CELL = /(?<![^\s,;|])"([^"]*(?:""[^"]*)*)"(?![^\s,;|])/g;
const EXCEL_HINT = /^"?sep=([\t;|,])/i;

/** In how many rows each way of splitting sets a value apart. */
interface Evidence {
  readonly isValue: ValueTest;
  readonly heading: string;
  /** From the header on. */
  readonly rows: readonly string[];
  readonly byRare: readonly number[];
  readonly byComma: number;
  readonly byGaps: number;
  readonly bySpace: number;
  readonly most: number;
}

async function delimited(text: string, delimiter: string): Promise<Table> {
  const { delimitedTable } = await import('./delimited.js');
  return delimitedTable(text, delimiter);
}

/** The rows with each quoted cell, which may span lines, cut down to a digit or a letter: it cannot separate. */
function maskedRows(sample: readonly Line[], isValue: ValueTest): string[] {
  const text = sample.map((row) => row.text).join('\n');
  return text.replace(QUOTED_CELL, (_, inside: string) => (isValue(inside.trim()) ? '0' : 'x')).split('\n');
}

function evidenceOf(sample: readonly Line[], isValue: ValueTest): Evidence {
  const setsValueApart = (cells: readonly string[]): boolean => cells.length > 1 && cells.some(isValue);
  const byDelimiter = [...RARE_DELIMITERS, ','].map(
    (delimiter) => (row: string) => setsValueApart(cellsOf(row, delimiter)),
  );
  // A gap beside a comma is only padding.
  const atGaps = (row: string): boolean => !/, {2}| {2},/.test(row) && setsValueApart(splitAtGaps(row));
  const atSpace = (row: string): boolean => {
    const words = wordsOf(row, isValue);
    const comma = row.lastIndexOf(',');
    const followsComma = comma > 0 && !/^\d,\S/.test(row.slice(comma - 1)) && isValue(row.slice(comma + 1).trim());
    return words.length > 1 && isValue(words[words.length - 1]) && !followsComma;
  };

  // A title may hold numbers, and any separator.
  const all = maskedRows(sample, isValue);
  const firstData = all.findIndex((row) => [...byDelimiter, atGaps].some((test) => test(row)));
  const at = all.findLastIndex((row, place) => place < firstData && !/\d/.test(row));
  const rows = all.slice(Math.max(0, at));
  const counts = [...byDelimiter, atGaps, atSpace].map((test) => rows.filter(test).length);
  const [byComma, byGaps, bySpace] = counts.splice(RARE_DELIMITERS.length);
  const most = Math.max(...counts, byComma, byGaps, bySpace);
  return { isValue, heading: all[at] ?? '', rows, byRare: counts, byComma, byGaps, bySpace, most };
}

/** The comma of "AED1,200.00" or "1:23,45" seems to set a plain number apart. That of "09:15,5" may well do so. */
function hidesComma(row: string, heading: string): boolean {
  const mayBeClock = heading === '' || heading.includes(',');
  const isDressed = (word: string): boolean => word.includes(',') && !isNumber(word) && isAmount(word);
  return splitAtSpaces(row).some((word) => isDressed(word) && !(mayBeClock && /^\d\d:|:\d\d,\d$/.test(word)));
}

/** Units and durations count only where plain numbers explain few rows, or do not explain the header. */
function bestEvidence(sample: readonly Line[]): Evidence {
  const plain = evidenceOf(sample, isNumber);
  const { heading, rows } = plain;
  const isHeadedOtherwise = !heading.includes(',') && /\S(?: *[\t;|] *| {2,})\S/.test(heading);
  const byComma = isHeadedOtherwise ? 0 : plain.byComma - rows.filter((row) => hidesComma(row, heading)).length;
  const most = Math.max(...plain.byRare, byComma, plain.byGaps, isHeadedOtherwise ? 0 : plain.bySpace);
  if (2 * most > sample.length) return plain;
  const dressed = evidenceOf(sample, isAmount);
  const isHeaded = plain.byComma === 0 && dressed.byComma > 0 && dressed.heading.includes(',');
  return dressed.most > 0 && (dressed.most >= 2 * most || most === 1 || isHeaded) ? dressed : plain;
}

/** In "Shop,AED 120" only the space sets a plain number apart, but the delimiter explains the header or the amount too. */
function delimiterBeforeSpace(
  rows: readonly string[],
  { byRare, byComma, byGaps, bySpace }: Evidence,
): string | undefined {
  const enough = Math.max(1, ENOUGH * bySpace);
  if (bySpace === 0 || Math.max(...byRare, byComma, byGaps) >= enough) return undefined;
  const data = rows.filter((row) => /\d/.test(row));
  return Object.values(DELIMITERS).find((delimiter) => {
    const heading = rows.find((row) => row.includes(delimiter)) ?? '';
    // A title has a space after its comma.
    const isHeader = !/\d/.test(heading) && !(delimiter === ',' && heading.includes(', '));
    const width = isHeader ? cellsOf(heading, delimiter).length : 1;
    const fits = (cells: readonly string[]): boolean =>
      cells.length > 1 && (cells.length === width || isAmount(cells[cells.length - 1]));
    return data.filter((row) => fits(cellsOf(row, delimiter))).length >= enough;
  });
}

/** Null if commas explain the rows better than spaces do. */
function spacedTable(
  text: string,
  sample: readonly Line[],
  evidence: Evidence,
  options: FileOptions,
  warnings: string[],
): Table | null {
  const { isValue, heading, rows, byComma, byGaps, bySpace, most } = evidence;
  const enough = Math.max(1, ENOUGH * most);
  const isCommaHeading = heading.includes(',') && splitAtGaps(heading.replace(/ *, */g, ',')).length === 1;
  if (isCommaHeading && byComma > 0) return null;
  const aligned = byGaps >= enough ? alignedTable(text, sample) : null;
  if (aligned || bySpace < enough) return aligned;
  const isTie = bySpace === byComma;
  const isPlain = isTie && !isNamedAsTable(options) && (byGaps > 0 || heading !== '');
  const isSpaced =
    bySpace > byComma ||
    options.decimal === 'comma' ||
    isPlain ||
    (isTie && splitsAtSpace(rows, sample[0], options, warnings));
  return isSpaced ? labelledLines(text, sample, isValue) : null;
}

/** Decides what separates the columns of a text: whatever sets a number apart in most rows, unless another explains them better. */
export async function findColumns(
  text: string,
  sample: readonly Line[],
  options: FileOptions,
  warnings: string[],
): Promise<Table> {
  const hint = EXCEL_HINT.exec(text);
  const { delimiter } = options;
  if (delimiter === 'colon') return namedValues(text, sample);
  if (delimiter && delimiter !== 'space') return delimited(hint ? text.replace(/.*/, '') : text, DELIMITERS[delimiter]);
  if (hint) return delimited(text.replace(/.*/, ''), hint[1]);

  const evidence = bestEvidence(sample);
  const { isValue, heading, rows, byRare, byComma, byGaps, most } = evidence;
  if (delimiter) return (byGaps > 0 ? alignedTable(text, sample) : null) ?? labelledLines(text, sample, isValue);
  const masked = maskedRows(sample, isAmount);
  if (isNamedValues(masked, options)) return namedValues(text, sample);
  const weighed = (likeliest: string): Promise<Table> => delimited(text, weighDelimiters(masked, likeliest));

  const rare = byRare.findIndex((count) => count >= Math.max(1, ENOUGH * most));
  if (rare >= 0) {
    // A header that lines up with the rows, and lacks the delimiter, shows that it lies inside a cell.
    const isAligned = byGaps >= ENOUGH * most && splitAtGaps(heading).length > 1 && !/[\t;|,]/.test(heading);
    return (isAligned ? alignedTable(text, sample) : null) ?? weighed(RARE_DELIMITERS[rare]);
  }
  const outer = delimiterBeforeSpace(masked, evidence);
  if (outer) return delimited(text, outer);
  const spaced = spacedTable(text, sample, evidence, options, warnings);
  if (spaced) return spaced;
  if (byComma > 0) return weighed(',');
  // There are no numbers to go by. Finding the columns all the same makes for a better error.
  const frequent = Object.values(DELIMITERS).find(
    (each) => 2 * rows.filter((row) => row.includes(each)).length > rows.length,
  );
  return frequent ? delimited(text, frequent) : (valueFirstLines(text, sample) ?? singleColumn(text));
}
