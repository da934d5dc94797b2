import { verdictOf } from './verdict.js';

test.each([
  ['ratio', 'completed', 'optimal', '0', /^Proved optimal: .* exactly equal/],
  ['ratio', 'completed', 'optimal', '1', /^Proved optimal: no two groups/],
  ['partition', 'completed', 'optimal', '1', /^Proved optimal: no split of all/],
  ['ratio', 'completed', 'within-epsilon', '1', /^Proved close: .* within 0\.1% of the best/],
  ['ratio', 'running', 'none', '1', /^Not proved yet/],
  ['ratio', 'timed-out', 'none', '1', /^Not proved: .* a better answer may exist/],
])('%s, %s, %s, difference %s', (problem, status, guarantee, difference, sentence) => {
  expect(verdictOf({ problem, status, epsilon: '0.001' }, { guarantee, difference })).toMatch(sentence);
});
