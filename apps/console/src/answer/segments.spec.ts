import fc from 'fast-check';
import { decimalText } from '@ssr/results';
import { segmentsOf } from './segments.js';

const total = (units) => units.reduce((sum, value) => sum + value, 0n);

function resultOf(one, other, scale = 0) {
  const sideOf = (units) => ({
    sum: decimalText(total(units), scale),
    items: units.map((value, index) => ({ index, value: decimalText(value, scale) })),
  });
  const [heavy, light] = total(one) >= total(other) ? [one, other] : [other, one];
  return { heavy: sideOf(heavy), light: sideOf(light) };
}

test('a few items each get a segment, to the scale of the heavy side', () => {
  const { heavy, light } = segmentsOf(resultOf([1n, 2n, 997n], [500n], 2));
  expect(heavy.map(({ sum, share }) => [sum, share])).toEqual([
    ['9.97', 0.997],
    ['0.02', 0.002],
    ['0.01', 0.001],
  ]);
  expect(light.map(({ share }) => share)).toEqual([0.5]);
});

test('any answer fits in a few segments that hold each item once, largest first', () => {
  const side = fc.array(fc.bigInt({ min: 1n, max: 10n ** 999n }), { minLength: 1, maxLength: 80, size: 'max' });
  fc.assert(
    fc.property(side, side, fc.nat(999), (one, other, scale) => {
      const result = resultOf(one, other, scale);
      const { heavy } = segmentsOf(result);
      const units = total(one) >= total(other) ? one : other;
      const drawn = heavy.flatMap(({ items }) => items.map(({ index }) => units[index]));
      expect(heavy.length).toBeLessThanOrEqual(14);
      expect(drawn).toEqual(units.toSorted((a, b) => (a < b ? 1 : a > b ? -1 : 0)));
      expect(heavy.reduce((sum, { share }) => sum + share, 0)).toBeCloseTo(1, 4);
    }),
    { seed: 1, numRuns: 30 },
  );
});
