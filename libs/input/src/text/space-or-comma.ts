import { parseAmount } from '../items/amounts.js';
import type { FileOptions } from '../options.js';
import { quoted } from '../wording.js';
import { isNamedAsTable } from './layout.js';
import type { Line } from './lines.js';
import { splitAtSpaces } from './spaced.js';
import { twoDelimiters } from './weigh-delimiters.js';

/* "Plot 7,25" is a plot's number and a value, or a word and a value with a decimal comma. */

/** A value has no leading zero, and a label does not end in 0, in "8.198", or in a currency and a number. */
const ONE_NUMBER = /\d,0\d(?!\d*[.,]\d)|[ :]0,\d|\d\.\d{3},\d|\p{Sc} ?\d[\d.]*,\d/u;
const ENDS_IN_CENTS = /\d,\d\d(?: ?\D{1,3})?$/;

function lastWordFitsPoint(row: string): boolean {
  return parseAmount(splitAtSpaces(row).findLast((word) => /\d/.test(word)) ?? '', 'point') !== null;
}

/** Settles rows that a space and a comma split equally well, with no header to go by. */
export function splitsAtSpace(rows: readonly string[], first: Line, options: FileOptions, warnings: string[]): boolean {
  const data = rows.filter((row) => /\d,\d/.test(row));
  const isOneNumber =
    data.some((row) => ONE_NUMBER.test(row)) && data.every((row) => /(?:^| )\S*\d,\d\S*(?: \D{1,3})?$/.test(row));
  if (isNamedAsTable(options) && !isOneNumber) return false;
  // "Car 18,900.00" ends in one number, and so does "Rent: 12,50".
  const isSpaced = isOneNumber || rows.every((row) => lastWordFitsPoint(row) || /: \S+(?: \D{1,3})?$/.test(row));
  const stems = new Set(data.map((row) => row.slice(0, row.search(/\d/))));
  if (!isSpaced && stems.size > 1 && data.length > 1 && data.every((row) => ENDS_IN_CENTS.test(row))) {
    throw twoDelimiters(first.text, ['space', 'comma']);
  }
  warnings.push(
    `Split ${quoted(first.text)} (line ${first.line}) at its ${isSpaced ? 'last space' : 'comma'}. ` +
      `If that is wrong, set delimiter=${isSpaced ? 'comma' : 'space'}.`,
  );
  return isSpaced;
}
