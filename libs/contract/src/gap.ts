import type { Result } from './wire/index.js';

/** As much of a result as says what is proved. */
export type Proved = Pick<Result, 'ratio' | 'lowerBound' | 'guarantee' | 'objective'>;

/** A ratio or a load with fewer places is exact. */
export const RATIO_PLACES = 6;
/** So is a load with fewer significant digits. */
export const LOAD_DIGITS = 16;

const GAP_DIGITS = 2;
/** A gap below 10 to this power reads better with an exponent than in per cent. */
const LEAST_PLAIN_EXPONENT = -4;

/** `digits` times 10^`exponent`. */
interface Decimal {
  readonly digits: bigint;
  readonly exponent: number;
}

/** How far from the optimum an answer can be: the two are within a factor of 1 + this. It is rounded up. */
export interface Gap {
  /** As "2.5%" or "3.1e-12". */
  readonly text: string;
  /** An ε that this answer meets already. Null if the gap is too wide to be one. */
  readonly epsilon: string | null;
}

/** Null for an answer that is proved optimal. It works on the digits, since a double may not hold them. */
export function gapOf({ ratio, lowerBound, guarantee, objective }: Proved): Gap | null {
  if (guarantee === 'optimal') return null;
  const { name, value, bound } = objective ?? { name: 'ratio', value: ratio, bound: lowerBound };
  const shown = decimalOf(value);
  const mayBeRounded =
    -shown.exponent >= RATIO_PLACES && (name === 'ratio' || String(shown.digits).length >= LOAD_DIGITS);
  // A value is rounded the way its bound is, which flatters it by less than a unit of its last digit.
  const slack = mayBeRounded ? 1n : 0n;
  const gap =
    name === 'smallest'
      ? excess(decimalOf(bound), { ...shown, digits: shown.digits - slack })
      : excess({ ...shown, digits: shown.digits + slack }, decimalOf(bound));
  const magnitude = gap.exponent + String(gap.digits).length - 1;
  if (magnitude < LEAST_PLAIN_EXPONENT) {
    const text = `${plainText({ ...gap, exponent: gap.exponent - magnitude })}e${magnitude}`;
    return { text, epsilon: text };
  }
  const text = `${plainText({ ...gap, exponent: gap.exponent + 2 })}%`;
  return { text, epsilon: magnitude < 0 ? plainText(gap) : null };
}

function decimalOf(text: string): Decimal {
  const [whole, places = ''] = text.split('.');
  return { digits: BigInt(whole + places), exponent: -places.length };
}

/** `high` / `low` − 1, rounded up to two significant digits. */
function excess(high: Decimal, low: Decimal): Decimal {
  const unit = Math.min(high.exponent, low.exponent);
  const [above, below] = [high, low].map(({ digits, exponent }) => digits * 10n ** BigInt(exponent - unit));
  const places = String(below).length + GAP_DIGITS;
  const fine = ceilingOf((above - below) * 10n ** BigInt(places), below);
  const dropped = Math.max(0, String(fine).length - GAP_DIGITS);
  return { digits: ceilingOf(fine, 10n ** BigInt(dropped)), exponent: fine === 0n ? 0 : dropped - places };
}

function ceilingOf(dividend: bigint, divisor: bigint): bigint {
  return (dividend + divisor - 1n) / divisor;
}

function plainText({ digits, exponent }: Decimal): string {
  if (exponent >= 0) return String(digits * 10n ** BigInt(exponent));
  const padded = String(digits).padStart(1 - exponent, '0');
  return `${padded.slice(0, exponent)}.${padded.slice(exponent)}`.replace(/\.?0*$/, '');
}
