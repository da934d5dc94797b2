import { InputError } from '../input-error.js';
import { isNumber } from '../items/number-text.js';
import type { FileOptions } from '../options.js';
import type { Reading } from '../reading.js';
import { commonest } from '../table/commonest.js';
import { readTable } from '../table/read-table.js';
import { ALL_COLUMNS } from '../table/table.js';
import { isHeading } from '../table/vocabulary.js';
import { findColumns } from './find-columns.js';
import { listContent, sampleOf, singleColumn, unquoted, type Line } from './lines.js';
import { commasAreInside, PIECES, spacesAreInside } from './number-lines.js';
import { eachValue, readList, type ListLayout } from './plain-list.js';

/** Many rows of up to so many numbers are more likely a table than a list that wraps. */
const NARROW = 3;

function isNamedAsTable({ fileName = '', contentType = '' }: FileOptions): boolean {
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

/** Tells a table from a single column and from a list with several numbers a line. */
function layoutOf(sample: readonly Line[], options: FileOptions, warnings: string[]): 'table' | 'column' | ListLayout {
  const contents = sample.map(({ text, line }) => ({ text: listContent(text), line }));
  const withDigits = contents.filter(({ text }) => /\d/.test(text));
  if (withDigits.length === 0) return 'table';
  // A single row cannot be a table, so whatever else is on it is a fault to report.
  const lines = contents.length === 1 ? contents : withDigits.filter(holdsOnlyNumbers);
  if (2 * lines.length < withDigits.length) return 'table';

  const titles = contents.filter(({ line }) => line < lines[0].line);
  const heading = sample.findLast(({ line }) => line < lines[0].line)?.text;
  const isInBoth = (separator: RegExp): boolean =>
    separator.test(heading ?? '') && sample.some(({ text, line }) => line >= lines[0].line && separator.test(text));
  if ([/\t/, /;/, /\|/, /,/, /\S {2,}\S/].some(isInBoth)) return 'table';

  const numbers = { lines, hasHeading: heading !== undefined && heading.trim().split(/ +/).length === 1 };
  const wantsAll = options.column?.toLowerCase() === ALL_COLUMNS;
  if (!wantsAll && spacesAreInside(numbers, options)) return 'column';
  const commasInside = commasAreInside({ lines, hasHeading: heading !== undefined }, options);
  const widths = lines.map(({ text }) => valuesOn(text, commasInside).length);
  if (contents.length > 1 && widths.every((width) => width === 1)) return 'column';

  const firstLine = titles.every(({ text }) => isHeading(text) && !/^\W*\d/.test(text)) ? lines[0].line : 1;
  const list = { firstLine, commasAreInside: commasInside };
  if (wantsAll || contents.length === 1) return list;
  const width = commonest(widths);
  const isGrid = width > 1 && lines.length > 1 && widths.filter((each) => each === width).length >= 0.75 * lines.length;
  const isTable =
    options.column !== undefined ||
    lines.length < withDigits.length - titles.length ||
    (isGrid && heading?.trim().split(/ +/).length === width) ||
    (isGrid && (isNamedAsTable(options) || (width <= NARROW && lines.length > width))) ||
    (lines.length > 1 && lines.every(({ line }) => sample.some((row) => row.line === line && /\S\t/.test(row.text))));
  if (isTable) return 'table';
  if (isGrid) warnings.push(`Read all ${width} numbers of each line as items. Set column to take only one of them.`);
  return list;
}

/** Reads any text but JSON. */
export async function readText(text: string, options: FileOptions, warnings: string[]): Promise<Reading> {
  const sample = sampleOf(text);
  if (sample.length === 0) {
    throw new InputError('The input is empty: at least two items are needed.', { field: 'items' });
  }
  const layout = layoutOf(sample, options, warnings);
  if (typeof layout === 'object') return readList(text, layout, options, warnings);
  const table = layout === 'column' ? singleColumn(text) : await findColumns(text, sample, options);
  return readTable(table, options, warnings);
}
