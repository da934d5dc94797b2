/** A non-negative rational number. The denominator is positive. */
export interface Fraction {
  readonly numerator: bigint;
  readonly denominator: bigint;
}

/** A fraction as two decimal strings, because JSON has no bigint. */
export type StoredFraction = readonly [numerator: string, denominator: string];

export const ONE: Fraction = { numerator: 1n, denominator: 1n };

export function fraction(numerator: bigint, denominator: bigint): Fraction {
  return { numerator, denominator };
}

export function storeFraction({ numerator, denominator }: Fraction): StoredFraction {
  return [String(numerator), String(denominator)];
}

export function loadFraction([numerator, denominator]: StoredFraction): Fraction {
  return fraction(BigInt(numerator), BigInt(denominator));
}

export function isLess(a: Fraction, b: Fraction): boolean {
  return a.numerator * b.denominator < b.numerator * a.denominator;
}

export function onePlus({ numerator, denominator }: Fraction): Fraction {
  return fraction(denominator + numerator, denominator);
}

export function times(a: Fraction, b: Fraction): Fraction {
  return fraction(a.numerator * b.numerator, a.denominator * b.denominator);
}

export function dividedBy(a: Fraction, b: Fraction): Fraction {
  return fraction(a.numerator * b.denominator, a.denominator * b.numerator);
}

/** The first, if they are equal. */
export function greater(a: Fraction, b: Fraction): Fraction {
  return isLess(a, b) ? b : a;
}

/** The first, if they are equal. */
export function lesser(a: Fraction, b: Fraction): Fraction {
  return isLess(b, a) ? b : a;
}
