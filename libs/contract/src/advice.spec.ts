import { gapOf, sliverNotice, slowProofNotice } from './index.js';

const unproved = (ratio, lowerBound = '1') => ({ ratio, lowerBound, guarantee: 'none' });
const aiming = (name, value, bound) => ({ ...unproved('9'), objective: { name, value, bound } });

describe('the gap', () => {
  it.each([
    [unproved('1.025'), '2.5%', '0.025'],
    [unproved('1.0222222'), '2.3%', '0.023'],
    [unproved('1.100000'), '11%', '0.11'],
    [unproved('1.0001'), '0.01%', '0.0001'],
    [unproved('1.00009'), '9e-5', '9e-5'],
    [unproved('3.500000', '3.5'), '2.9e-7', '2.9e-7'],
    [unproved(`1.${'0'.repeat(400)}666666`), '6.7e-401', '6.7e-401'],
    [unproved('1.995'), '100%', null],
    [unproved('250'), '25000%', null],
    [aiming('largest', '41', '40'), '2.5%', '0.025'],
    [aiming('largest', '0.000041', '0.00004'), '2.5%', '0.025'],
    [aiming('smallest', '40', '41'), '2.5%', '0.025'],
  ])('of %j is %s, rounded up', (result, text, epsilon) => {
    expect(gapOf(result)).toEqual({ text, epsilon });
  });

  it('is absent for an optimum', () => {
    expect(gapOf({ ratio: '1.0222222', lowerBound: '1.0222222', guarantee: 'optimal' })).toBeNull();
  });
});

describe('the notice of a slow proof', () => {
  const after = (runningSeconds, etaSeconds, more = {}) =>
    slowProofNotice({ runningSeconds, progress: { etaSeconds }, result: unproved('1.025'), ...more });

  it('comes within seconds, with the gap and the ε that would close it', () => {
    const text = 'No proof is in reach. The best answer so far is proved within 2.5% of the optimum.';
    expect(after(3, 3600)).toEqual({ text, epsilon: '0.025' });
    expect(after(3, null).text).toMatch(/^No proof is in reach yet/);
    expect(after(8, 4).text).toMatch(/^The proof is slow in coming/);
    expect(after(3, null, { result: null })).toEqual({ text: expect.stringMatching(/^No answer/), epsilon: null });
  });

  it('spares a young search, a short one and a quick one', () => {
    expect([after(1, 3600), after(4, 1), after(9, null, { effort: 'quick' })]).toEqual([null, null, null]);
  });
});

it('notices an ungrouped answer that uses a sliver of the items', () => {
  const pair = { heavy: { count: 1 }, light: { count: 1 } };
  expect(sliverNotice(pair, { count: 1040 })).toMatch(/only 2 of the 1040 items/);
  expect(sliverNotice(pair, { count: 4 })).toBeNull();
  expect(sliverNotice({ ...pair, groups: [] }, { count: 1040 })).toBeNull();
});
