import {
  countText,
  excessOf,
  log10Of,
  percentText,
  ratioText,
  scientificOf,
  scientificText,
  toleranceText,
} from './numbers.js';

test.each([
  ['1', '1'],
  ['1.0222222', '1.0222222'],
  ['1.000100000', '1.000100000'],
  ['1.0000000025', '1 + 2.5 × 10⁻⁹'],
  [`1.${'0'.repeat(998)}123456`, '1 + 1.23456 × 10⁻⁹⁹⁹'],
  ['2', '2'],
  ['10.5', '10.5'],
  [`3${'0'.repeat(400)}.5`, '3.00000… × 10⁴⁰⁰'],
])('a ratio is shown without rounding, case %#', (ratio, text) => {
  expect(ratioText(ratio)).toBe(text);
});

test.each([
  ['0.5', '50%'],
  ['0.07', '7%'],
  ['1e-3', '0.1%'],
  ['0.00025', '0.025%'],
  ['0.000001', 'a millionth'],
  ['1E-9', 'a billionth'],
  ['0.000000001', 'a billionth'],
  ['2.5e-400', 'a factor of 1 + 2.5 × 10⁻⁴⁰⁰'],
])('ε = %s is within %s', (epsilon, text) => {
  expect(toleranceText(epsilon)).toBe(text);
});

test('digits that are cut are marked, not rounded', () => {
  expect(scientificText(scientificOf('9999999'))).toBe('9.99999… × 10⁶');
  expect(scientificText(scientificOf('0.000'))).toBe('0');
});

test('a gap too small for a float can still be drawn', () => {
  expect(log10Of(excessOf(`1.${'0'.repeat(499)}2`))).toBeCloseTo(-500 + Math.log10(2));
  expect(log10Of(excessOf('1'))).toBe(-Infinity);
});

test('progress reads 0% only at the start and 100% only at the end', () => {
  expect([0, 1e-12, 0.25, 0.99999, 1].map(percentText)).toEqual(['0%', '< 0.1%', '25%', '99.9%', '100%']);
});

test('huge counts stay short', () => {
  expect([1234567, Number.MAX_SAFE_INTEGER].map(countText)).toEqual(['1,234,567', '9 × 10¹⁵']);
});
