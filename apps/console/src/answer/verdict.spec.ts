import { verdictOf } from './verdict.js';

const RESULT = { ratio: '1.25', lowerBound: '1.2', difference: '1' };
const grouped = (name, value, bound, share = '1') => ({
  objective: { name, value, bound },
  groups: [{ share }, { share: '1' }, { share: '1' }],
});

test.each([
  ['ratio', 'completed', 'optimal', { difference: '0' }, /^Proved optimal: .* exactly equal/],
  ['ratio', 'completed', 'optimal', {}, /^Proved optimal: no two groups/],
  ['partition', 'completed', 'optimal', {}, /^Proved optimal: no split of all/],
  ['ratio', 'completed', 'within-epsilon', {}, /^Proved close: .* within 0\.1% of the best/],
  ['ratio', 'completed', 'within-epsilon', { ratio: '1.0002', lowerBound: '1' }, /^Proved close: .* within 0\.02%/],
  ['ratio', 'running', 'none', {}, /^Not proved yet: .* within 4\.2% of the best/],
  ['ratio', 'timed-out', 'none', { ratio: '4.8' }, /^Not proved: .* a better answer may exist.* within 300%/],
  ['partition', 'completed', 'optimal', grouped('ratio', '1.25', '1.25'), /as even as they can be/],
  ['partition', 'completed', 'optimal', grouped('largest', '5', '5'), /the largest sum is as small as/],
  ['partition', 'completed', 'optimal', grouped('smallest', '4', '4', '2'), /smallest sum per share is as large as/],
  ['partition', 'completed', 'optimal', { ...grouped('ratio', '1', '1', '2'), ratio: '1' }, /exactly its share/],
  ['partition', 'completed', 'none', grouped('largest', '41', '40'), /^Not proved optimal, but within 2\.5%/],
  ['partition', 'completed', 'none', grouped('smallest', '1000000000', '1000000002'), /a factor of 1 \+ 2 × 10⁻⁹/],
])('%s, %s, %s, %j', (problem, status, guarantee, fields, sentence) => {
  expect(verdictOf({ problem, status, epsilon: '0.001' }, { ...RESULT, guarantee, ...fields })).toMatch(sentence);
});
