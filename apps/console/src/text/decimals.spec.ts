import { alignedText, unitsOf } from './decimals.js';

test.each([
  ['1200', 0, '1200'],
  ['12.5', 2, '12.50'],
  ['0', 2, '0.00'],
  ['1200', 9, '1200'],
  ['0', 9, '0'],
  ['0.0000001', 9, '0.0000001'],
])('%s among values of %d places is shown as %s', (value, scale, text) => {
  expect(alignedText(unitsOf(value, scale), scale)).toBe(text);
});
