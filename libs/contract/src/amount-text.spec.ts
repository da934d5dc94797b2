import { amountText } from './amount-text.js';

it.each([
  ['2210.5', {}, '2210.5'],
  ['2210.5', { unit: 'mAh' }, '2210.5 mAh'],
  ['0', { unit: 's', isDuration: true }, '0:00'],
  ['956', { unit: 's', isDuration: true }, '15:56'],
  ['3900.25', { unit: 's', isDuration: true }, '1:05:00.25'],
  ['360000000000000000007', { unit: 's', isDuration: true }, '100000000000000000:00:07'],
])('shows %s in %j as %s', (amount, measure, text) => {
  expect(amountText(amount, measure)).toBe(text);
});
