import fc from 'fast-check';
import { between, listOf, shuffled } from './shapes.js';

const scales = fc.constantFrom(1n, 7n, 10n ** 6n, 10n ** 20n);
const steps = fc.constantFrom(10n, 60n, 100n, 1000n, 1024n, 10n ** 9n, 10n ** 18n);
const widths = fc.constantFrom(1n, 3n, 40n, 3000n);
const pickOf = (options) => fc.noBias(fc.constantFrom(...options));
const onGrid = (count, step, miss) =>
  widths.chain((width) =>
    listOf(
      fc.tuple(between(1n, 1n + width), miss).map(([units, extra]) => units * step + extra),
      count,
    ),
  );

/** A coarse structure plus a fine remainder. */
const makers = {
  similar: (count) =>
    fc.tuple(scales, widths).chain(([scale, width]) => listOf(between(3000n * scale, (3000n + width) * scale), count)),
  'a few endings': (count) =>
    fc
      .tuple(steps, fc.array(between(0n, 9n), { minLength: 1, maxLength: 3 }))
      .chain(([step, endings]) => onGrid(count, step, pickOf(endings.map((ending) => -ending)))),
  'mostly round': (count) => steps.chain((step) => onGrid(count, step, pickOf([0n, 0n, 0n, 0n, 1n, 2n, 7n]))),
  'noise on a grid': (count) =>
    fc
      .tuple(steps, fc.constantFrom(3n, 100n, 10n ** 5n, 10n ** 15n))
      .chain(([step, share]) => onGrid(count, step, between(-step / share, step / share))),
  converted: (count) =>
    fc
      .tuple(onGrid(count, 1000n, fc.constant(0n)), between(3n, 60n))
      .map(([values, divisor]) => values.map((value) => value / divisor)),
  clusters: (count) =>
    fc
      .tuple(fc.array(between(1000n, 9000n), { minLength: 2, maxLength: 4 }), scales, widths)
      .chain(([centres, scale, width]) =>
        listOf(
          fc.tuple(pickOf(centres), between(0n, width)).map(([centre, extra]) => centre * scale + extra),
          count,
        ),
      ),
};

export const STRUCTURES = Object.keys(makers);

/** From `least` to `most` values of one structure, of which up to two may be outliers. */
export function valuesStructured(structure, most = 12, least = 2) {
  const outliers = fc.array(between(1n, 4000n), { maxLength: 2 });
  return fc
    .tuple(fc.noBias(fc.integer({ min: least, max: most })).chain(makers[structure]), outliers)
    .chain(([values, factors]) => shuffled(values.map((value, at) => (value * (factors[at] ?? 100n) + 99n) / 100n)));
}

export function anyStructured(most, least) {
  return fc.oneof(...STRUCTURES.map((structure) => valuesStructured(structure, most, least)));
}
