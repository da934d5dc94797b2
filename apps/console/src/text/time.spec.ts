import { durationText } from './time.js';

test.each([
  [0.0123, '12 ms'],
  [0.9999, '1 s'],
  [59.7, '1 min'],
  [61, '1 min 1 s'],
  [3599.6, '1 h'],
  [7170, '2 h'],
  [200_000, '2 days'],
  [1e12, '32,000 years'],
  [1e18, '32 billion years'],
  [1e40, '3.2 × 10³² years'],
])('%d seconds are %s', (seconds, text) => {
  expect(durationText(seconds)).toBe(text);
});
