import { isAmount, takenApart, undressed } from '../items/amounts.js';
import { isNumber } from '../items/number-text.js';
import type { FileOptions } from '../options.js';
import { commonest } from '../table/commonest.js';
import { wantedRuleColumns } from '../table/rule-columns.js';
import { ALL_COLUMNS } from '../table/table.js';
import { isHeading, isYear } from '../table/vocabulary.js';
import { quoted } from '../wording.js';
import { listContent, unquoted, type Line } from './lines.js';
import { commasAreInside, PIECES, spacesAreInside } from './number-lines.js';
import { eachAmount, eachValue, type ListLayout } from './plain-list.js';
import { splitAtSpaces } from './spaced.js';

export type Layout = 'table' | 'column' | ListLayout;

/** Many rows of up to so many numbers are more likely a table than a list that wraps. */
const NARROW = 3;
const HEADER_SEPARATORS = [/\t/, /;/, /\|/, /,/, /\S {2,}\S/];

export function isNamedAsTable({ fileName = '', contentType = '' }: FileOptions): boolean {
  return /\.(?:csv|tsv|tab)$/i.test(fileName) || /csv|tab-separated/i.test(contentType);
}

function valuesOn(text: string, commasInside: boolean): string[] {
  const values: string[] = [];
  eachValue(text, commasInside, (value) => values.push(value));
  return values;
}

function holdsOnlyNumbers({ text }: Line): boolean {
  return (
    isNumber(unquoted(text)) ||
    valuesOn(text, false).every((value) => value === '' || isNumber(value)) ||
    (text.match(PIECES) ?? []).every((piece) => isNumber(unquoted(piece)))
  );
}

/** In a column of amounts, such as "1,5 kg" or "3:41", it is the numbers whose layout is in question. */
function withoutUnits(lines: readonly Line[]): readonly Line[] {
  const isDressed = ({ text }: Line): boolean => isAmount(unquoted(text)) && !isNumber(unquoted(text));
  if (2 * lines.filter(isDressed).length < lines.filter(({ text }) => /\d/.test(text)).length) return lines;
  return lines.map((line) => {
    if (!isDressed(line)) return line;
    const { number } = takenApart(undressed(unquoted(line.text)));
    return { ...line, text: isNumber(number) && !line.text.startsWith('"') ? number : '0' };
  });
}

/** "20kg, 15kg, 7kg" or "3:41 4:05". */
export function isLineOfAmounts(text: string): boolean {
  const values: string[] = [];
  eachAmount(text, (value) => values.push(value));
  return values.length > 1 && 2 * values.filter((value) => isAmount(value) && !isNumber(value)).length > values.length;
}

/** "Weights 2024" is a title. "x 12 7" is a line of the list, with a fault to report. */
function isTitle({ text }: Line): boolean {
  return (
    isHeading(text) && !valuesOn(text, false).some((value) => /\d/.test(value) && isNumber(value) && !isYear(value))
  );
}

/** "1,250.00", "2,310.50", "3,120.75" could also be row numbers beside amounts. */
function countingWarnings(lines: readonly Line[], { decimal }: FileOptions): string[] {
  const heads = lines.map(({ text }) => Number(/^(\d+)[, ]\d/.exec(text)?.[1]));
  if (decimal || heads.length < 3 || !heads.every((head, at) => head === heads[0] + at)) return [];
  const [{ text, line }] = lines;
  return [`Read ${quoted(text)} (line ${line}) as one number. Set column=2 if each line opens with its row number.`];
}

/** Tells a table from a single column, and from a list with several numbers a line. */
export function layoutOf(sample: readonly Line[], options: FileOptions, warnings: string[]): Layout {
  if (options.delimiter) return 'table';
  const written = sample.map(({ text, line }) => ({ text: listContent(text), line }));
  if (written.length === 1 && isLineOfAmounts(written[0].text))
    return { firstLine: 1, commasAreInside: true, hasUnits: true };
  const contents = withoutUnits(written);
  const withDigits = contents.filter(({ text }) => /\d/.test(text));
  // A single row cannot be a table, so whatever else is on it is a fault to report.
  const lines = contents.length === 1 ? withDigits : withDigits.filter(holdsOnlyNumbers);
  if (lines.length === 0 || 2 * lines.length < withDigits.length) return 'table';

  const start = contents.indexOf(lines[0]);
  const heading = start > 0 ? sample[start - 1].text : '';
  const rowsWith = (separator: RegExp): number => sample.slice(start).filter(({ text }) => separator.test(text)).length;
  if (HEADER_SEPARATORS.some((separator) => separator.test(heading) && rowsWith(separator) > 0)) return 'table';

  if (wantedRuleColumns(options).length > 0) return 'table';
  const wantsAll = options.column?.toLowerCase() === ALL_COLUMNS;
  const headingWidth = start > 0 ? splitAtSpaces(heading).length : 0;
  const isSpacedColumn = !wantsAll && spacesAreInside({ lines, hasHeading: headingWidth === 1 }, options);
  const commasInside = isSpacedColumn || commasAreInside({ lines, hasHeading: start > 0 }, options);
  const widths = lines.map(({ text }) => valuesOn(text, commasInside).length);
  if (isSpacedColumn || (contents.length > 1 && widths.every((width) => width === 1))) {
    if (start === 0) warnings.push(...countingWarnings(lines, options));
    return 'column';
  }

  const list = {
    firstLine: contents.slice(0, start).every(isTitle) ? lines[0].line : 1,
    commasAreInside: commasInside,
  };
  if (wantsAll || (contents.length === 1 && options.column === undefined)) return list;
  const width = commonest(widths);
  const isGrid = width > 1 && lines.length > 1 && widths.filter((each) => each === width).length >= 0.75 * lines.length;
  const isTall = width <= NARROW && lines.length > width && lines.length === contents.length - start;
  if (options.column !== undefined || (lines.length > 1 && rowsWith(/\S\t/) >= lines.length)) return 'table';
  if (isGrid && (isTall || headingWidth === width || isNamedAsTable(options))) return 'table';
  if (isGrid) warnings.push(`Read all ${width} numbers of each line as items. Set column to take only one of them.`);
  return list;
}
