import { isGrouped, type WholeResult } from '@ssr/contract';
import { listedParts, type ResultInParts } from './present-result.js';

/** A spreadsheet runs a cell that opens with one of these, also after blanks or in full-width form. */
const FORMULA_START = /^[\s\p{Cc}\p{Cf}]*[=+\-@＝＋－＠]|^[\t\r\n]/u;
/** Where the list separator is a semicolon or a tab, a spreadsheet may start a new cell inside a label. */
const FORMULA_INSIDE = /([;\t\r\n])(?=[ "]*[=+\-@])/g;
const NEEDS_QUOTES = /[",;\t\r\n]|^\s|\s$/;
/** The download may be printed in a terminal. */
const CONTROL_CODES = /[^\P{Cc}\t\r\n]/gu;

function labelCell(label: string): string {
  const guarded = (FORMULA_START.test(label) ? `'${label}` : label).replace(FORMULA_INSIDE, "$1'");
  const text = guarded.replace(CONTROL_CODES, '\uFFFD');
  return NEEDS_QUOTES.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** One row for each chosen item, after RFC 4180. An apostrophe keeps a label from being run as a formula. */
export function* csvPieces({ outline, lists }: ResultInParts): Generator<string> {
  yield `${isGrouped(outline) ? 'group' : 'side'},index,label,value,line\r\n`;
  for (const [at, items] of lists.entries()) {
    const name = isGrouped(outline) ? at + 1 : ['heavy', 'light'][at];
    for (const { index, label = '', value, line = '' } of items) {
      yield `${name},${index},${labelCell(label)},${value},${line}\r\n`;
    }
  }
}

export function resultToCsv(result: WholeResult): string {
  return [...csvPieces({ outline: result, lists: listedParts(result).map(({ items }) => items) })].join('');
}
