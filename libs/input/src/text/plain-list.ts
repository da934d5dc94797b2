import { LIMITS } from '@ssr/contract';
import { tooManyItems } from '../input-error.js';
import { isNumber } from '../items/number-text.js';
import { toReading, writtenValues } from '../items/to-reading.js';
import type { ReadingOptions } from '../options.js';
import type { Reading } from '../reading.js';
import { Tally } from '../wording.js';
import { eachLine, listContent, unquoted } from './lines.js';

export interface ListLayout {
  /** Any line above it is a title. */
  readonly firstLine: number;
  /** Whether a comma between two digits belongs to the number. */
  readonly commasAreInside: boolean;
  /** Each value ends in its unit, or is a duration. */
  readonly hasUnits?: true;
}

const EMPTY_PLACE = /[,;][ \t]*[,;]/;

/** Visits the values on one line, one by one, so that a line of any length stops at the limit. */
export function eachValue(content: string, commasAreInside: boolean, visit: (value: string) => void): void {
  const fields = /"[^"]*"|[^;\t|"]+|"/g;
  const values = commasAreInside ? /[^ ,]+(?:,\d[^ ,]*){0,400}/g : /[^ ,]+/g;
  const hasStrongSeparator = /[;\t|"]/.test(content);
  for (let field = fields.exec(content); field; field = fields.exec(content)) {
    const text = field[0].trim();
    // Between semicolons, "1 234,56" is one value.
    if (text.startsWith('"') || (hasStrongSeparator && (commasAreInside || !text.includes(',')) && isNumber(text))) {
      visit(unquoted(text));
    } else {
      for (let value = values.exec(text); value; value = values.exec(text)) visit(value[0].trim());
    }
  }
}

/** Likewise, where a value may have spaces and commas in it, and ends only after its unit or its seconds. */
export function eachAmount(content: string, visit: (value: string) => void): void {
  const ends = /(?<=[\p{L}²³.]|:\d\d)[ ,;\t]+(?=\d)|[,;] +|[;\t]/gu;
  let start = 0;
  for (let end = ends.exec(content); end; end = ends.exec(content)) {
    visit(content.slice(start, end.index).trim());
    start = ends.lastIndex;
  }
  if (content !== '') visit(content.slice(start).trim());
}

/** Reads every number as an item, however many share a line. */
export function readList(text: string, layout: ListLayout, options: ReadingOptions, warnings: string[]): Reading {
  const cells: string[] = [];
  const lines: number[] = [];
  const [titles, gaps] = [new Tally(), new Tally()];
  eachLine(text, (whole, line) => {
    const content = listContent(whole);
    if (line < layout.firstLine) {
      if (content !== '') titles.add(line);
      return true;
    }
    if (EMPTY_PLACE.test(content)) gaps.add(line);
    const add = (value: string): void => {
      if (value === '') {
        gaps.add(line);
        return;
      }
      if (cells.length === LIMITS.items) throw tooManyItems();
      cells.push(value);
      lines.push(line);
    };
    if (layout.hasUnits) eachAmount(content, add);
    else eachValue(content, layout.commasAreInside, add);
    return true;
  });
  warnings.push(...titles.warnings('Skipped', 'line', ' of text above the numbers'));
  if (gaps.count > 0) warnings.push(`Left out blank values (${gaps.places}).`);
  const table = writtenValues({ cells, lines, labels: null, indices: null }, 'unknown', options, warnings);
  return toReading(table, { format: 'list' }, options, warnings);
}
