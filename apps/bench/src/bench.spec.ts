import { Case } from './case.js';
import { Child } from './child.js';
import { withBlock } from './report/page.js';
import { excessText, secondsText } from './report/text.js';
import { Scratch } from './scratch.js';
import { conwayGuy } from './shapes.js';

const scratch = new Scratch();
afterAll(() => scratch.remove());

describe('the judge', () => {
  const caseOf = (problem?) => new Case(scratch, [20n, 25n, 46n, 500n], problem);
  const [best, poor] = [
    { heavy: [2], light: [0, 1] },
    { heavy: [1], light: [0] },
  ];

  it.each([
    ['an item twice', { heavy: [1, 2], light: [1] }],
    ['an unknown item', { heavy: [4], light: [0] }],
    ['an empty side', { heavy: [0], light: [] }],
    ['swapped sides', { heavy: [0], light: [1] }],
  ])('rejects %s', (_, sides) => {
    expect(() => caseOf().judgeSides('A', sides, 'none', '0')).toThrow(/from A/);
  });

  it('rejects a partition that leaves items out', () => {
    expect(() => caseOf('partition').judgeSides('A', best, 'none', '0')).toThrow(/no answer/);
  });

  it.each(['optimal', 'within-epsilon'])('refutes a false claim of %s, in either order', (guarantee) => {
    const [early, late] = [caseOf(), caseOf()];
    early.judgeSides('A', poor, guarantee, '1e-1');
    expect(() => early.judgeSides('B', best, 'none', '0')).toThrow(/A claims/);
    late.judgeSides('B', best, 'none', '0');
    expect(() => late.judgeSides('A', poor, guarantee, '1e-1')).toThrow(/A claims/);
  });
});

describe('a child process', () => {
  const running = (script) => new Child([process.execPath, '-e', script], new AbortController().signal);

  it('is killed at its cap', async () => {
    expect(await running('for (;;);').finish(0.1)).toBe(false);
  });

  it('fails the benchmark if it fails', async () => {
    await expect(running('throw new Error("broken")').finish(50)).rejects.toThrow(/Error: broken/);
  });
});

describe('the report', () => {
  it('rewrites one block and nothing else', () => {
    const page = (content) => `a\n<!-- bench:x -->\n\n${content}\n\n<!-- /bench -->\n<!-- bench:y -->y<!-- /bench -->`;
    expect(withBlock(page('old'), 'x', '$& new')).toBe(page('$& new'));
    expect(() => withBlock(page('old'), 'z', '')).toThrow(/no place/);
  });

  it('writes figures', () => {
    expect([0.00123, 0.25, 100, 600, 9000].map(secondsText)).toEqual(['1.2 ms', '250 ms', '100 s', '10 min', '2.5 h']);
    expect(excessText({ heavy: 46n, light: 45n })).toBe('2.2e-2');
    expect(excessText({ heavy: 10n ** 400n + 999n, light: 10n ** 400n })).toBe('1.0e-397');
  });
});

it('makes the Conway–Guy sets', () => {
  expect(conwayGuy(6)).toEqual([24n, 23n, 22n, 20n, 17n, 11n]);
});
