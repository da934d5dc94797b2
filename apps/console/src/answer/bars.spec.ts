import fc from 'fast-check';
import { decimalText } from '@ssr/results';
import { deviationText } from '../text/numbers.js';
import { barsOf } from './bars.js';

const total = (units) => units.reduce((sum, value) => sum + value, 0n);

const groupOf = (units, scale = 0, share = '1') => ({
  share,
  scale,
  sum: decimalText(total(units), scale),
  items: units.map((value, index) => ({ index, value: decimalText(value, scale) })),
});
const deviationsOf = (groups) => barsOf(groups).map(({ deviation }) => deviationText(deviation));

test('a few items each get a segment, to the scale of the tallest bar', () => {
  const [light, heavy] = barsOf([groupOf([500n], 2), groupOf([1n, 2n, 997n], 2)]);
  expect(heavy.segments.map(({ sum, height }) => [sum, height])).toEqual([
    ['9.97', 0.997],
    ['0.02', 0.002],
    ['0.01', 0.001],
  ]);
  expect(light).toMatchObject({ height: 0.5, segments: [{ height: 0.5 }] });
});

test('each group is measured against its share, which stays in the picture when it is above every bar', () => {
  const groups = [groupOf([40n], 0, '1.5'), groupOf([35n], 0, '0.75'), groupOf([25n], 0, '0.75')];
  expect(barsOf(groups).map(({ height, fairHeight }) => [height, fairHeight])).toEqual([
    [0.8, 1],
    [0.7, 0.5],
    [0.5, 0.5],
  ]);
  expect(deviationsOf(groups)).toEqual(['−20%', '+40%', '±0%']);
});

test('a deviation beyond floats is not taken for none', () => {
  const huge = 10n ** 999n;
  expect(deviationsOf([groupOf([huge + 3n]), groupOf([huge - 3n])])).toEqual(['+3 × 10⁻⁹⁹⁷%', '−3 × 10⁻⁹⁹⁷%']);
});

test('any group fits in a few segments that hold each item once, largest first', () => {
  const group = fc.array(fc.bigInt({ min: 1n, max: 10n ** 999n }), { minLength: 1, maxLength: 80, size: 'max' });
  fc.assert(
    fc.property(fc.array(group, { minLength: 2, maxLength: 4 }), fc.nat(999), (groups, scale) => {
      const bars = barsOf(groups.map((units) => groupOf(units, scale)));
      expect(Math.max(...bars.map(({ height }) => height))).toBe(1);
      bars.forEach(({ segments, height }, place) => {
        const drawn = segments.flatMap(({ items }) => items.map(({ index }) => groups[place][index]));
        expect(segments.length).toBeLessThanOrEqual(14);
        expect(drawn).toEqual(groups[place].toSorted((a, b) => (a < b ? 1 : a > b ? -1 : 0)));
        expect(segments.reduce((sum, segment) => sum + segment.height, 0)).toBeCloseTo(height, 4);
      });
    }),
    { seed: 1, numRuns: 30 },
  );
});
