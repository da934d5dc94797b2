import { DECIMAL_MARKS } from '@ssr/contract';
import type { Cell } from '../cell.js';

export type DecimalMark = (typeof DECIMAL_MARKS)[number];

/** ± `digits` × 10^`exponent`. The digits have no leading zeros, and after the point no trailing ones. Zero has none. */
export interface Decimal {
  readonly negative: boolean;
  readonly digits: string;
  readonly exponent: number;
  /** The currency or percent sign that it was written with. */
  readonly sign?: string;
  /** What it counts, such as "kg". */
  readonly unit?: string;
}

const PLAIN = /^([-+]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([-+]?\d+))?$/i;

const CODES = 'USD|EUR|GBP|CHF|JPY|CNY|RMB|INR|CAD|AUD|NZD|SEK|NOK|DKK|PLN|CZK|HUF|RON|BRL|MXN|ZAR|RUB|SGD|HKD|KRW';
// Letters must stand apart from the digits that follow them, or "CAD001" would be an amount.
const UNIT_BEFORE = String.raw`[A-Z]{0,2}\$|\p{Sc}|(?:${CODES}|[Kk]r\.?|S?Fr\.|Rs\.?)(?=\s)`;
const UNIT_AFTER = String.raw`\p{Sc}|%|${CODES}|kr\.?|zł|Kč|Ft`;
const SIGN = '[-+−–]';
/** What may stand around the digits: a sign or brackets, and a unit inside or outside them. */
const DRESSED = new RegExp(
  String.raw`^(${SIGN}|\()?\s*(?:(${UNIT_BEFORE})\s*(?:(${SIGN}|\()\s*)?)?` +
    String.raw`([.,]?\d(?:[\d.,'’\s]*\d)?(?:[eE][-+]?\d+|[.,][-–]{1,2})?|[-–—])` +
    String.raw`\s*(?:([-)])\s*)?(?:(${UNIT_AFTER})\s*(\))?)?$`,
  'u',
);

function digitsPattern(mark: string, otherMark: string): RegExp {
  const thousands = String.raw`[1-9]\d{0,2}(?<gap>[${otherMark}'’\s])\d{3}(?:\k<gap>\d{3})*`;
  const lakhs = String.raw`[1-9]\d?(?:,\d\d)+,\d{3}`;
  const whole = mark === '.' ? `${thousands}|${lakhs}` : thousands;
  return new RegExp(String.raw`^(\d*|${whole})(?:[${mark}](?:(\d+)|[-–]+))?(?:[eE]([-+]?\d+))?$`);
}

const DIGITS: Record<DecimalMark, RegExp> = { point: digitsPattern('.', ','), comma: digitsPattern(',', '.') };
/** Room for the longest value allowed, with its separators or spare zeros. The caps bound the patterns' work. */
const MOST_DRESSED_LENGTH = 1_500;
const MOST_PLAIN_LENGTH = 10_000;
const ENDLESS_NUMBER = /^[-+]?(?:\d{1001}|\d*\.\d{1001})/;

function decimalOf(negative: boolean, whole: string, fraction = '', exponent = '0', sign?: string): Decimal {
  const all = whole + fraction;
  let start = 0;
  let end = all.length;
  let power = Number(exponent) - fraction.length;
  while (start < end && all[start] === '0') start++;
  if (start === end) return { negative: false, digits: '', exponent: 0, sign };
  for (; power < 0 && all[end - 1] === '0'; end--) power++;
  return { negative, digits: all.slice(start, end), exponent: power, sign };
}

/** Reads a number as programs write it: `-12.5`, `1e-9`. */
export function parsePlain(text: string): Decimal | null {
  const match = text.length > MOST_PLAIN_LENGTH ? null : PLAIN.exec(text);
  return match && decimalOf(match[1] === '-', match[2], match[3], match[4]);
}

/** Reads a number as people and spreadsheets write it: `1.234,56 €`, `($4,533.75)`, `$-`. */
export function parseWritten(text: string, mark: DecimalMark): Decimal | null {
  const plain = mark === 'point' || !text.includes('.') ? parsePlain(text) : null;
  if (plain || text.length > MOST_DRESSED_LENGTH) return plain;
  const match: readonly (string | undefined)[] | null = DRESSED.exec(text);
  if (!match) return null;
  const [, outer = '', before, inner = '', body = '', close = '', after, lastClose = ''] = match;
  const signs = (outer + inner + close + lastClose).replace(/[−–]/, '-');
  if (!['', '+', '-', '()'].includes(signs) || (before && after === '%')) {
    return null;
  }
  const unit = before ?? after;
  // Accounting formats write zero as a dash.
  if (!/\d/.test(body)) return signs === '' ? decimalOf(false, '', '', '0', unit) : null;
  const parts = DIGITS[mark].exec(body);
  return parts && decimalOf(signs === '-' || signs === '()', parts[1].replace(/\D/g, ''), parts[3], parts[4], unit);
}

/** Digits that run on past what the parsers read. */
export function isEndless(text: string): boolean {
  return ENDLESS_NUMBER.test(text);
}

/** Whether a cell is a number in some convention. */
export function isNumber(cell: Cell): boolean {
  return typeof cell !== 'string' || DECIMAL_MARKS.some((mark) => parseWritten(cell, mark)) || isEndless(cell);
}
