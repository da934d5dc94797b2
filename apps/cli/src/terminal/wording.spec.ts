import { durationText, percentText, shortRatio } from './wording.js';

it.each([
  ['1', '1'],
  ['1.0222222', '1.0222222'],
  ['1.00000123456', '1.00000123456'],
  ['1.000000123456', '1 + 1.23456e-7'],
  [`1.${'0'.repeat(399)}5`, '1 + 5e-400'],
  ['11.0000001', '11.0000001'],
])('shortens the ratio %s to %s', (ratio, short) => {
  expect(shortRatio(ratio)).toBe(short);
});

it.each([
  [0.2, '1 s'],
  [150, '3 min'],
  [86_400, '24 h'],
  [1e6, '12 days'],
  [1e9, '32 years'],
  [1e18, 'over 1000 years'],
  [1e30, 'over 1000 years'],
])('writes %d seconds as %s', (seconds, text) => {
  expect(durationText(seconds)).toBe(text);
});

it('never rounds unfinished work up to 100%', () => {
  expect([0, 0.99999, 1].map(percentText)).toEqual(['0.0%', '99.9%', '100.0%']);
});
