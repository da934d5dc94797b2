import { fraction, type Fraction } from '@ssr/solver';

/** The benchmark needs only 0 and negative powers of ten. */
export type Epsilon = '0' | `1e-${number}`;

export function fractionOf(epsilon: Epsilon): Fraction {
  return epsilon === '0' ? fraction(0n, 1n) : fraction(1n, 10n ** BigInt(epsilon.slice('1e-'.length)));
}
