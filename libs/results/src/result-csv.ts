import { isGrouped, type WholeResult } from '@ssr/contract';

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
export function resultToCsv(result: WholeResult): string {
  const rows = [`${isGrouped(result) ? 'group' : 'side'},index,label,value,line`];
  const parts = isGrouped(result)
    ? result.groups.map((group, at) => [at + 1, group] as const)
    : Object.entries({ heavy: result.heavy, light: result.light });
  for (const [name, { items }] of parts) {
    for (const { index, label = '', value, line = '' } of items) {
      rows.push(`${name},${index},${labelCell(label)},${value},${line}`);
    }
  }
  return `${rows.join('\r\n')}\r\n`;
}
