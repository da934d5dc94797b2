import { DECIMAL_MARKS } from '@ssr/contract';
import type { Cell } from '../cell.js';
import { parseDuration } from './duration-text.js';
import { isNumber, parseWritten, type Decimal, type DecimalMark } from './number-text.js';

/*
 * An *amount* is a number, or a text that holds one in a dress that ids and labels wear too: a unit ("20kg"), a
 * duration ("3:41"), a rarer or joined currency ("CNY16"), a spreadsheet's guard ("'412"). Any amount can be a value,
 * but in finding the columns of a file the plain numbers count first.
 */

const MOST_LENGTH = 1_500;
const ANY_DIGIT = /\p{Nd}/u;
const INVISIBLE = /[\p{Bidi_Control}\u200b\ufeff]/gu;
/** What keeps a spreadsheet from taking a cell for a number or a formula. */
const GUARD = /^(?:['’`]|="(?=.*"$))/;
const OTHER_DIGITS = /[٠-٩۰-۹]/g;
const FULL_WIDTH = /[０-９．，－：]/g;

/** A backslash is how Shift-JIS writes the yen sign. Arabic signs are initials, as in "د.إ" or "ر.س.". */
const CURRENCY_SIGN = new RegExp(
  String.raw`^(?:Rp|RM|Rs|[KTU]Sh|Ksh|Bs|Tk|S/|S?Fr|[Kk]r|zł|Kč|Ft|TL|lei|RMB|NIS|руб|р|грн|лв|元|円|원|บาท|đ|ש"ח|ריאל|ريال|درهم|جنيه|\\|` +
    String.raw`[A-Z]{1,3}\p{Sc}|\p{Script=Arabic}\.\p{Script=Arabic})\.?$`,
  'u',
);
/** A zero straight after letters makes an id, as in "CAD001". */
const PREFIXED = /^([-+−(]?)([^\d\s()+−-]{1,6})[ \u00a0]?(?!0\d)([-+−(]?\d.*)$/u;
const SUFFIXED =
  /^(.*\d\)?)[ \u00a0\u202f]?([\p{L}°][\p{L}\p{M}°/·"]{0,15}[²³]?\.?|\p{Script=Arabic}\.\p{Script=Arabic}\.?|[ck]?m[23]|sq\.? ?(?:ft|m)|fl\.? ?oz)$/u;
/** "3 May" and "9 am" are no amounts. */
const NOT_A_UNIT =
  /^(?:[ap]m|st|nd|rd|th|jan|feb|mar|apr|may|june?|july?|aug|sept?|oct|nov|dec|january|february|march|april|august|\w+[eo]mber|october|年|月|日|e)\.?$/i;

let currencyCodes: ReadonlySet<string> | undefined;

function isCurrency(sign: string): boolean {
  if (!/^[A-Z]{3}$/.test(sign) || sign === 'RMB' || sign === 'NIS') return CURRENCY_SIGN.test(sign);
  return (currencyCodes ??= new Set(Intl.supportedValuesOf('currency'))).has(sign);
}

/** Less its guard and its marks of direction, and in Western digits. */
export function undressed(text: string): string {
  const visible = text.replace(INVISIBLE, '').trim();
  const bare = visible.startsWith('="') ? visible.replace(GUARD, '').slice(0, -1) : visible.replace(GUARD, '');
  const narrow = bare.replace(FULL_WIDTH, (char) => char.normalize('NFKC'));
  // Each of these scripts has its digits at the start of a row of sixteen.
  return narrow.replace(OTHER_DIGITS, (digit) => String(digit.charCodeAt(0) % 16)).trim();
}

/** The number in a text, and the unit or the currency around it. */
export function takenApart(text: string): { number: string; currency?: string; unit?: string } {
  const prefixed = PREFIXED.exec(text);
  // The rand needs its cents, or "R12" would be an amount.
  const isRand = prefixed?.[2] === 'R' && /\d[.,]\d\d$/.test(text);
  if (prefixed && (isRand || isCurrency(prefixed[2])))
    return { number: prefixed[1] + prefixed[3], currency: prefixed[2] };
  const suffixed = SUFFIXED.exec(text);
  if (!suffixed || NOT_A_UNIT.test(suffixed[2])) return { number: text };
  const [, number, word] = suffixed;
  return isCurrency(word) ? { number, currency: word } : { number, unit: word };
}

export function parseAmount(text: string, mark: DecimalMark): Decimal | null {
  const written = parseWritten(text, mark);
  if (written || text.length > MOST_LENGTH || !ANY_DIGIT.test(text)) return written;
  const bare = undressed(text)
    .replace('٫', mark === 'point' ? '.' : ',')
    .replaceAll('٬', '');
  const whole = parseDuration(bare) ?? (bare === text ? null : parseWritten(bare, mark));
  if (whole) return whole;
  const { number, currency, unit } = takenApart(bare);
  const decimal = number === bare ? null : parseWritten(number, mark);
  if (!decimal || decimal.sign === '%' || (currency && decimal.sign)) return null;
  return { ...decimal, sign: decimal.sign ?? currency?.replace(/\.$/, ''), unit };
}

/** The amount in a text, in whichever convention fits. */
export function anyAmount(text: string): Decimal | null {
  return parseAmount(text, DECIMAL_MARKS[0]) ?? parseAmount(text, DECIMAL_MARKS[1]);
}

export function isAmount(cell: Cell): boolean {
  return isNumber(cell) || anyAmount(String(cell)) !== null;
}

/** Roughly, for telling how columns relate. NaN for anything but an amount. */
export function roughAmount(cell: Cell | undefined, mark: DecimalMark): number {
  const decimal = typeof cell === 'string' ? parseAmount(cell, mark) : null;
  if (!decimal) return cell === undefined || typeof cell === 'string' ? NaN : Number(String(cell));
  return Number(`${decimal.negative ? '-' : ''}0${decimal.digits}e${decimal.exponent}`);
}
