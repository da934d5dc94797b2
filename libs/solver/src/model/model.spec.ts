import fc from 'fast-check';
import { anyValues, check, EXACT, exactGoal } from '../testing/index.js';
import { groupsOf, packGroups } from './answer.js';
import { guaranteeOf, merge, NO_FINDINGS } from './findings.js';
import { fromFormat1, toFormat1 } from './format-1.js';
import { Instance } from './instance.js';
import { bitLength, log2 } from './integers.js';
import { sortedOrder } from './sorted-order.js';
import { fractionDone, secondsLeft } from '../search/stage.js';

it('sorts positions exactly and stably, where doubles tie or overflow too', () => {
  check(
    fc.property(anyValues(40), (values) => {
      const expected = [...values.keys()].sort((a, b) => (values[a] < values[b] ? -1 : Number(values[a] > values[b])));
      expect([...sortedOrder(values)]).toEqual(expected);
    }),
    300,
  );
});

it('measures integers of any size', () => {
  expect([0n, 1n, 15n, 16n, 1n << 3000n].map(bitLength)).toEqual([0, 1, 4, 5, 3001]);
  expect([0n, 8n, 1n << 3000n].map(log2)).toEqual([-Infinity, 3, 3000]);
});

describe('the members of an answer', () => {
  it('have the stored form', () => {
    expect(packGroups([[2], [40, 0, 1]])).toBe('bba37b');
    expect(packGroups(Array.from({ length: 1000 }, (_, group) => ({ 25: [0], 26: [1], 999: [5] })[group] ?? []))).toBe(
      'zBa3BMl',
    );
  });

  it('have the form of format 1 too', () => {
    const values = [20n, 25n, 46n, ...Array(37).fill(99n), 0n];
    const findings = {
      ...NO_FINDINGS,
      best: new Instance(values, exactGoal('ratio')).answerOf([[2], [40, 0, 1]], [46n, 45n]),
    };
    const best = { heavySum: '46', lightSum: '45', members: 'llh37l', heavyCount: 1, lightCount: 3 };
    expect(JSON.stringify(toFormat1(findings))).toBe(JSON.stringify({ best, lowerBound: ['1', '1'] }));
    expect(fromFormat1(toFormat1(findings))).toEqual(findings);
  });

  it('come back as they were packed', () => {
    check(
      fc.property(fc.uniqueArray(fc.nat(999_999)), fc.integer({ min: 2, max: 1000 }), (positions, count) => {
        const groups = Array.from({ length: count }, () => []);
        for (const position of positions.sort((a, b) => a - b)) groups[position % count].push(position);
        expect(groupsOf({ members: packGroups(groups), sums: groups.map(String) })).toEqual(groups);
      }),
    );
  });

  it('cannot be on both sides, or leave an item out of a partition', () => {
    expect(() => new Instance([3n, 4n, 5n], exactGoal('ratio')).answer([0, 1], [1])).toThrow('twice');
    expect(() => new Instance([3n, 4n, 5n], exactGoal('partition')).answer([0], [1])).toThrow('no answer');
  });
});

describe('findings', () => {
  const base = 1n << 80n;
  const instance = new Instance([base, base + 1n, base + 2n, 2n * base, 2n * base + 2n], exactGoal('ratio'));
  const finding = (heavy, light, lowerBound = ['1', '1']) => ({ best: instance.answer(heavy, light), lowerBound });

  it('merge to the same in any order and on repeats', () => {
    const all = [finding([1], [0]), finding([4], [3]), finding([2], [0]), finding([4], [1, 0]), finding([0, 1], [3])];
    const expected = all.reduce(merge, NO_FINDINGS);
    expect(expected.best).toEqual(instance.answer([4], [0, 1]));
    check(
      fc.property(fc.shuffledSubarray([...all, ...all], { minLength: 10 }), (shuffled) => {
        expect(shuffled.reduce(merge, NO_FINDINGS)).toEqual(expected);
      }),
    );
  });

  it('grant a guarantee exactly up to its edge', () => {
    const epsilon = (denominator) => ({ numerator: 1n, denominator });
    expect(guaranteeOf(NO_FINDINGS, epsilon(2n))).toBe('none');
    expect(guaranteeOf(finding([1], [0]), epsilon(base))).toBe('within-epsilon');
    expect(guaranteeOf(finding([1], [0]), epsilon(base + 1n))).toBe('none');
    expect(guaranteeOf(finding([1], [0], [`${base + 1n}`, `${base}`]), EXACT)).toBe('optimal');
    expect(guaranteeOf(finding([1], [0], [`${base + 2n}`, `${base + 1n}`]), EXACT)).toBe('none');
  });

  it('refuse a bound that an answer disproves', () => {
    expect(() => guaranteeOf(finding([1], [0], ['2', '1']), EXACT)).toThrow('proof is wrong');
  });
});

it('extends the pace of a stage over the rest of the search', () => {
  const stage = { taskCount: 10, progress: [0.25, 0.75] };
  expect(fractionDone(stage, 5)).toBe(0.5);
  expect([secondsLeft(stage, 0, 3), secondsLeft(stage, 5, 3)]).toEqual([null, 6]);
  expect(secondsLeft({ ...stage, estimatedSeconds: 9 }, 0, 3)).toBe(9);
});
