import { LOAD_DIGITS, RATIO_PLACES } from '@ssr/contract';
import { decimalText } from '@ssr/input';
import type { Fraction } from '@ssr/solver';

export type Rounding = 'down' | 'up';

/** Writes a ratio of at least 1, rounded down, to six significant digits of ratio − 1 and at least six places. */
export function ratioText(ratio: Fraction): string {
  const excess = ratio.numerator - ratio.denominator;
  if (excess === 0n) return '1';
  const leadingZeros = excess < ratio.denominator ? String((ratio.denominator - 1n) / excess).length - 1 : 0;
  return roundedText(ratio, leadingZeros + RATIO_PLACES, 0, 'down');
}

/** Writes a load that is in units of 10^−`scale`, to at least 16 digits and to six places more than the values have. */
export function loadText(load: Fraction, scale: number, rounding: Rounding): string {
  const wholeDigits = String(load.numerator).length - String(load.denominator).length;
  return roundedText(load, Math.max(RATIO_PLACES, LOAD_DIGITS - wholeDigits), scale, rounding);
}

function roundedText({ numerator, denominator }: Fraction, places: number, scale: number, rounding: Rounding): string {
  const scaled = numerator * 10n ** BigInt(places);
  const point = places + scale;
  if (scaled % denominator === 0n) return decimalText(scaled / denominator, point);
  // Trailing zeros are significant here.
  const digits = String(scaled / denominator + (rounding === 'up' ? 1n : 0n)).padStart(point + 1, '0');
  return `${digits.slice(0, -point)}.${digits.slice(-point)}`;
}
