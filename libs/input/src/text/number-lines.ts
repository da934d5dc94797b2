import { DECIMAL_MARKS } from '@ssr/contract';
import { lineError, type InputError } from '../input-error.js';
import { isNumber, parseWritten } from '../items/number-text.js';
import type { ReadingOptions } from '../options.js';
import { ALL_COLUMNS } from '../table/table.js';
import { quoted } from '../wording.js';
import type { Line } from './lines.js';

/*
 * In lines that hold only numbers, a comma or a space may separate two items or lie inside one: "1,5", "1 234".
 * It is taken to lie inside only on evidence, and where both readings are likely the user is asked.
 */

/** A group with a leading zero, both marks at once, or a currency: nobody writes two items so. */
const ONE_NUMBER = /[, ]0\d|\.\d{3},|,\d{3}\.|\d \d{3}[.,]|['’\u00a0\u202f\p{Sc}%()]|^\D+ | \D+$/u;
const COMMA_GROUPS = /^-?\d\d?(?:,\d\d)*(?:,\d{3})+$/;
const SPACE_GROUPS = /^-?\d\d?(?: \d{3}){2,}$/;

/** Takes a line apart at everything but a comma between two digits. A no-break space joins. */
export const PIECES = /"[^"]*"|[^ \t;,|]+(?:,\d[^ \t;,|]*)*/g;

export interface NumberLines {
  readonly lines: readonly Line[];
  /** A heading that names one column stands above them. */
  readonly hasHeading: boolean;
}

function isOneNumber(text: string, { decimal }: ReadingOptions): boolean {
  return decimal ? parseWritten(text, decimal) !== null : isNumber(text);
}

function twoReadings({ text, line }: Line): InputError {
  const marks = DECIMAL_MARKS.filter((mark) => parseWritten(text, mark));
  const cause =
    `${quoted(text)} can be one number or several. Set ${marks.map((mark) => `decimal=${mark}`).join(' or ')} to read ` +
    `it as one, column=${ALL_COLUMNS} to make each an item, or column=1, column=2 and so on to take one column.`;
  return lineError(line, cause, { field: 'decimal', choices: marks });
}

/** Whether each line is one number, although some have spaces in them. */
export function spacesAreInside({ lines, hasHeading }: NumberLines, options: ReadingOptions): boolean {
  const spaced = lines.filter(({ text }) => /[ \t;|]/.test(text));
  const whole = spaced.filter(({ text }) => !text.includes('\t') && isOneNumber(text, options));
  if (lines.length < 2 || 2 * whole.length <= spaced.length) return false;
  if (whole.some(({ text }) => ONE_NUMBER.test(text))) return true;
  if (whole.length < spaced.length) return false;
  if (hasHeading || options.decimal || whole.some(({ text }) => SPACE_GROUPS.test(text))) return true;
  if (options.column !== undefined || lines.every(({ text }) => /^\d{3}(?: |$)/.test(text))) return false;
  throw twoReadings(whole[0]);
}

/** Whether a comma between two digits belongs to the number. */
export function commasAreInside({ lines, hasHeading }: NumberLines, options: ReadingOptions): boolean {
  const pieces = lines.flatMap(({ text, line }) => (text.match(PIECES) ?? []).map((piece) => ({ text: piece, line })));
  const withComma = pieces.filter(({ text }) => text.includes(',') && !text.startsWith('"'));
  const whole = withComma.filter(({ text }) => isOneNumber(text, options));
  if ((lines.length === 1 && !/[ \t;|]/.test(lines[0].text)) || 2 * whole.length <= withComma.length) return false;
  if (options.decimal || hasHeading || lines.some(({ text }) => /[;\t]/.test(text))) return true;
  if (options.column !== undefined && pieces.length === lines.length) return false;
  if (whole.some(({ text }) => ONE_NUMBER.test(text))) return true;
  if (options.column !== undefined || whole.length < withComma.length) return false;
  if (whole.some(({ text }) => COMMA_GROUPS.test(text)) && whole.every(({ text }) => parseWritten(text, 'point'))) {
    return true;
  }
  if (whole.length < pieces.length && lines.some(({ text }) => text.includes(', '))) return false;
  throw twoReadings(whole[0]);
}
