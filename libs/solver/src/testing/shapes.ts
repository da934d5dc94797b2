import fc from 'fast-check';
import type { Ratio } from './oracle.js';

type Values = fc.Arbitrary<bigint[]>;

/** Uniform, because fast-check's lean towards the ends of a range gives duplicates, and so the trivial optimum 1. */
export const between = (min: bigint, max: bigint) => fc.noBias(fc.bigInt({ min, max }));
export const listOf = (value: fc.Arbitrary<bigint>, count: number) =>
  fc.array(value, { minLength: count, maxLength: count });
const ofBits = (bits: number, count: number) => listOf(between(1n, 1n << BigInt(bits)), count);
const total = (values: bigint[]) => values.reduce((sum, value) => sum + value, 0n);

/** Values or their total on either side of 2^`bits`, where some machine type overflows or rounds. */
function around(bits: number): (count: number) => Values {
  const edge = 1n << BigInt(bits);
  return (count) => {
    const share = edge / BigInt(count);
    return fc.oneof(
      listOf(between(edge - 2000n, edge + 2000n), count),
      listOf(between(edge / 2n, 2n * edge), count),
      listOf(between(share - 2000n, share + 2000n), count),
      listOf(fc.oneof(between(1n, 2000n), between(edge - 2000n, edge + 2000n)), count),
    );
  };
}

const makers = {
  dense: (count) => fc.integer({ min: count, max: 100 }).chain((bits) => ofBits(bits, count)),
  'small with duplicates': (count) => listOf(between(1n, 12n), count),
  geometric: (count) =>
    fc
      .tuple(between(11n, 35n), ofBits(20, count))
      .map(([tenths, noise]) =>
        noise.map((extra, index) => ((tenths ** BigInt(index)) << 30n) / 10n ** BigInt(index) + extra),
      ),
  'near-equal': (count) =>
    fc.tuple(between(1n << 24n, 1n << 100n), ofBits(20, count)).map(([base, noise]) => noise.map((n) => base + n)),
  'noisy multiples': (count) =>
    fc
      .tuple(between(1n << 24n, 1n << 90n), listOf(between(1n, 9n), count), ofBits(20, count))
      .map(([unit, factors, noise]) => factors.map((factor, index) => factor * unit + noise[index])),
  'two scales': (count) =>
    fc
      .tuple(fc.integer({ min: 1, max: count - 1 }), fc.integer({ min: 24, max: 90 }))
      .chain(([few, bits]) => fc.tuple(ofBits(20, few), ofBits(bits, count - few)))
      .map((scales) => scales.flat()),
  'a hidden near tie and small change': (count) =>
    fc
      .tuple(ofBits(40, 3), ofBits(12, 1), ofBits(12, count))
      .map(([[a, b, c], [miss], change]) => [a, b, a + b + miss, c, ...change].slice(0, count)),
  superincreasing: (count) =>
    ofBits(8, count).map((extras) => extras.reduce<bigint[]>((made, extra) => [...made, total(made) + extra], [])),
  'powers of two': (count) =>
    fc
      .uniqueArray(between(0n, BigInt(count + 3)), {
        minLength: count,
        maxLength: count,
      })
      .map((exponents) => exponents.map((exponent) => 1n << exponent)),
  'a dominant item': (count) =>
    fc
      .tuple(ofBits(30, count - 1), fc.oneof(between(-2n, 2n), between(1n, 1n << 40n)))
      .map(([rest, excess]) => [...rest, total(rest) + excess > 0n ? total(rest) + excess : 1n]),
  zeros: (count) =>
    fc.tuple(ofBits(24, 2), listOf(fc.oneof(fc.constant(0n), between(1n, 1n << 24n)), count - 2)).map((v) => v.flat()),
  'around 2^31': around(31),
  'around 2^53': around(53),
  'around 2^63': around(63),
  'around 2^1023': around(1023),
  'around 2^1024': around(1024),
} satisfies Record<string, (count: number) => Values>;

export type Shape = keyof typeof makers;
export const SHAPES = Object.keys(makers) as Shape[];

export function shuffled(values: bigint[]): Values {
  return fc.shuffledSubarray(values, { minLength: values.length });
}

/** From `least` to `most` values of one shape in any order, at least two of them positive. */
export function valuesShaped(shape: Shape, most = 9, least = 2): Values {
  return fc.noBias(fc.integer({ min: least, max: most })).chain((count) => makers[shape](count).chain(shuffled));
}

export function anyValues(most?: number, least?: number): Values {
  return fc.oneof(...SHAPES.map((shape) => valuesShaped(shape, most, least)));
}

/** From 0.99, where nearly every item is small, to far below what a double can tell from 0 beside 1. */
export const positiveEpsilons: fc.Arbitrary<Ratio> = fc
  .tuple(between(1n, 99n), fc.constantFrom(2n, 2n, 3n, 4n, 5n, 7n, 11n, 20n, 40n, 400n))
  .map(([numerator, places]) => ({ numerator, denominator: 10n ** places }));

/** Checks a property on the same cases in every run. SSR_TEST_SEED and SSR_TEST_SCALE give other cases, and more. */
export function check<Cases>(property: fc.IProperty<Cases>, runs = 100): void {
  const { SSR_TEST_SEED = 1, SSR_TEST_SCALE = 1 } = process.env;
  fc.assert(property, {
    seed: Number(SSR_TEST_SEED),
    numRuns: runs * Number(SSR_TEST_SCALE),
  });
}
