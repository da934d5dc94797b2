import { decimalText } from '@ssr/input';
import type { Fraction } from '@ssr/solver';

const SIGNIFICANT_DIGITS = 6;

/** Writes a ratio of at least 1, rounded down, to six significant digits of ratio − 1 and at least six places. */
export function ratioText({ numerator, denominator }: Fraction): string {
  const excess = numerator - denominator;
  if (excess === 0n) return '1';
  const leadingZeros = excess < denominator ? String((denominator - 1n) / excess).length - 1 : 0;
  const places = leadingZeros + SIGNIFICANT_DIGITS;
  const scaled = numerator * 10n ** BigInt(places);
  const digits = String(scaled / denominator);
  // Trailing zeros are significant unless the ratio is exact.
  if (scaled % denominator === 0n) return decimalText(scaled / denominator, places);
  return `${digits.slice(0, -places)}.${digits.slice(-places)}`;
}
