import { isAmount } from '../items/amounts.js';
import { isNumber } from '../items/number-text.js';
import type { FileOptions } from '../options.js';
import { wantedRuleColumns } from '../table/rule-columns.js';
import type { Table } from '../table/table.js';
import { isNamedAsTable } from './layout.js';
import { linesTable, type Line } from './lines.js';
import { cellsOf, DELIMITERS, ENOUGH, twoDelimiters } from './weigh-delimiters.js';

/* Lines such as "spec/cart_spec.rb:41.5", "North=1510" or "Song 2 - 2:02". The name may hold anything, colons too. */

const SEPARATORS = [':', '=', '：', ' - ', ' – ', ' — '];
const DURATION_AT_END =
  /(?:(?<=[^\d:]:|[=：])\d{1,6}(?::[0-5]\d){1,2}|(?<=\s)\d{1,6}(?::[0-5]\d){1,2}(?:[.,]\d{1,9})?)$/;
const CLOCK_AT_END = /[\s,;|T]\d\d?(?::[0-5]\d){1,2}$/;
const STAMP_AT_END = /\d[-/.]\d{2,4}[ T]\d\d?(?::[0-5]\d){1,2}$/;
const MOST_LINES_ABOVE = 5;

interface Pair {
  readonly name: string;
  readonly separator: string;
  readonly value: string;
  /** No space follows the separator. */
  readonly isJoined: boolean;
}

function pairIn(line: string, isTimed: boolean): Pair | null {
  const head = isTimed ? line.replace(DURATION_AT_END, '') : line;
  const places = SEPARATORS.map((each) => head.lastIndexOf(each));
  const at = Math.max(...places);
  if (at <= 0) return null;
  const separator = SEPARATORS[places.indexOf(at)];
  const rest = line.slice(at + separator.length);
  const isJoined = separator.length === 1 && /^\S/.test(rest);
  return { name: line.slice(0, at).trim(), separator, value: rest.trim(), isJoined };
}

function cellsIn(line: string, isTimed: boolean): string[] {
  if (STAMP_AT_END.test(line)) return [line];
  const pair = pairIn(line, isTimed);
  if (pair && (isAmount(pair.value) || !pair.value.includes(' '))) return [pair.name, pair.value];
  const space = line.lastIndexOf(' ');
  if (space > 0 && !pair && isAmount(line.slice(space + 1)))
    return [line.slice(0, space).trim(), line.slice(space + 1)];
  return pair ? [pair.name, pair.value] : [line];
}

function rowsOf(lines: readonly string[]): { rows: string[]; isTimed: boolean } {
  const rows = lines.map((text) => text.trim()).filter((text) => /\d/.test(text));
  return { rows, isTimed: rows.filter((row) => DURATION_AT_END.test(row)).length >= 0.8 * rows.length };
}

export function namedValues(text: string, sample: readonly Line[]): Table {
  const { isTimed } = rowsOf(sample.map((line) => line.text));
  return { ...linesTable(text, (content) => cellsIn(content.trim(), isTimed)), pointTrust: 'likely' };
}

/** Less a test's parameters, which may hold any delimiter. */
function withoutBrackets(name: string): string {
  const [open, close] = [name.search(/[[(]/), Math.max(name.lastIndexOf(']'), name.lastIndexOf(')'))];
  return open >= 0 && close > open ? name.slice(0, open) + name.slice(close + 1) : name;
}

/** In "A,10,ref:123", or "A,ref:123" below "name,note", the colon lies inside a cell. */
function isInsideCell(pairs: readonly Pair[], heading: string): boolean {
  return [...Object.values(DELIMITERS), '  '].some((delimiter) => {
    const split = pairs.map(({ name }) => cellsOf(withoutBrackets(name), delimiter)).filter(({ length }) => length > 1);
    const telling = heading.includes(delimiter)
      ? split
      : split.filter((cells) => cells.some((cell) => /\d/.test(cell) && isAmount(cell)));
    return telling.length >= ENOUGH * pairs.length;
  });
}

/** Whether most lines are a name and a value, and splitting them at their spaces would not do as well. */
export function isNamedValues(lines: readonly string[], options: FileOptions): boolean {
  const { rows, isTimed } = rowsOf(lines);
  // "A 10 09:15" has an amount and a time.
  const untimed = rows.filter((row) => isTimed || !CLOCK_AT_END.test(row));
  const pairs = untimed.flatMap((row) => pairIn(row, isTimed) ?? []).filter(({ value }) => isAmount(value));
  if (pairs.length < Math.max(1, ENOUGH * rows.length)) return false;
  const heading =
    lines.slice(0, MOST_LINES_ABOVE).findLast((line, at) => !/\d/.test(line) && /\d/.test(lines[at + 1] ?? '')) ?? '';
  if (isInsideCell(pairs, heading)) return false;

  const namesColumns = (options.column ?? options.labelColumn ?? wantedRuleColumns(options).at(0)) !== undefined;
  const isAwkward = ({ name, separator, value }: Pair): boolean =>
    (separator.length > 1 || / \d+$/.test(name) || !isNumber(value)) && !namesColumns;
  if (!pairs.some((pair) => pair.isJoined || isAwkward(pair))) return false;
  if (options.decimal || !pairs.every(({ value }) => /^[^,]+,[^,]+$/.test(value))) return true;
  // "host:80,5" has a comma between its cells, and "a.rb:12,5" one inside its number.
  if (heading.includes(',') || isNamedAsTable(options) || namesColumns) return false;
  if (!pairs.every(({ isJoined }) => isJoined))
    return (
      pairs.every(({ separator }) => separator.length === 1) || pairs.some(({ value }) => !/^\d+,\d+$/.test(value))
    );
  throw twoDelimiters(rows[0], ['colon', 'comma']);
}
