import { checkOptions, checkRequest, parseRequest, readFile, readItems } from './index.js';
import { faultOf } from './testing/readings.js';

const goalOf = (fields) => checkOptions(fields).goal;
const bytesOf = (text) => new TextEncoder().encode(text);
const request = ({ items, ...fields }) => checkRequest(fields, readItems(items, checkOptions(fields).read).table);

describe('the groups of a request', () => {
  it.each([
    [{ groups: '3' }, { count: 3 }],
    [{ objective: 'largest' }, { objective: 'largest' }],
    [{ sizes: 'equal' }, { sizes: 'equal' }],
    [{ sizes: '5' }, { sizes: [5, 5] }],
    [
      { sizes: 4, groups: 3 },
      { count: 3, sizes: [4, 4, 4] },
    ],
    [{ sizes: '5, 5,4' }, { count: 3, sizes: [5, 5, 4] }],
    [
      { shares: '2:1:1', sizes: 7 },
      { count: 3, sizes: [7, 7, 7], shares: ['2', '1', '1'] },
    ],
    [{ shares: [0.25, '1e2', 3n] }, { count: 3, shares: ['25', '10000', '300'], shareScale: 2 }],
    [{ shares: [1, '1.0'] }, {}],
    [{ togetherColumn: 'Clan' }, {}],
  ])('%#: fill in their defaults', (fields, grouping) => {
    expect(goalOf(fields).grouping).toEqual({ count: 2, sizes: null, shares: null, objective: 'ratio', ...grouping });
  });

  it.each([
    [{}, 'ratio', undefined],
    [{ groups: null, effort: 'quick' }, 'ratio', 'quick'],
    [{ groups: 2 }, 'partition', 'quick'],
    [{ groups: 2, problem: 'ratio', epsilon: null }, 'ratio', 'quick'],
    [{ groups: 2, epsilon: 0 }, 'partition', 'proof'],
    [{ groups: 2, timeLimitSeconds: 5 }, 'partition', 'proof'],
    [{ groups: 2, effort: 'proof' }, 'partition', 'proof'],
    [{ groups: 2, epsilon: 0, effort: 'quick' }, 'partition', 'quick'],
  ])('of %j make the problem %s and the effort %s', (fields, problem, effort) => {
    const goal = goalOf(fields);
    expect([goal.problem, goal.effort]).toEqual([problem, effort]);
  });

  it.each([{ group: 2 }, { together: 'a' }, { spread: 'a' }])('follow from an item with %j alone', (rule) => {
    const { goal } = request({ items: [1, 2, { value: 3, ...rule }] });
    expect(goal).toMatchObject({ problem: 'partition', effort: 'quick', grouping: { count: 2 } });
  });

  it('keep every digit of a share in JSON', () => {
    const { fields } = parseRequest(bytesOf('{"shares": [9007199254740993, 0.1], "items": []}'));
    expect(goalOf(fields).grouping).toMatchObject({ shares: ['90071992547409930', '1'], shareScale: 1 });
  });

  it('keep zeros, whether a flag or the file asks for them', async () => {
    const file = (more) => bytesOf(JSON.stringify({ items: [1, 0, 2, 3], ...more }));
    const readings = await Promise.all([
      readFile(file({}), checkOptions({ groups: 2 }).read),
      readFile(file({ groups: 2 }), {}),
      readFile(file({}), {}),
    ]);
    expect(readings.map(({ warnings }) => warnings.length)).toEqual([0, 0, 1]);
  });
});

describe('a refusal names the rule and the numbers', () => {
  const FIVE = [1, 2, 3, 4, 5];
  const party = (...labels) => labels.map((label) => ({ label, value: 1, together: 'Reds' }));

  it.each([
    ...[1, 0, -2, 2.5, 'three', true, [3]].map((groups) => [{ groups }, 'groups', /from 2 to 1,000, not/]),
    [{ groups: 1001 }, 'groups', /from 2 to 1,000, not 1001/],
    [{ groups: 6 }, 'groups', /\b6\b.*\b5 items/],
    [{ groups: 3, items: [1, 0, 0, 2] }, 'groups', /\b3\b.*\b2 items above zero/],
    [{ sizes: 'equl' }, 'sizes', /Did you mean "equal"/],
    [{ sizes: 0 }, 'sizes', /from 1 to 1,000,000.*not 0/],
    [{ sizes: '2,,3' }, 'sizes', /group 2 is ""/],
    [{ sizes: [5] }, 'sizes', /lists 1\./],
    [{ sizes: [2, 2] }, 'sizes', /add up to 4.*5 items/],
    [{ sizes: '1' }, 'sizes', /add up to 2.*set groups to 5/],
    [{ sizes: 3, problem: 'ratio' }, 'sizes', /add up to 6.*5 items/],
    [{ sizes: [2, 3], groups: 3 }, 'sizes', /lists 2 groups, but groups is 3/],
    [{ sizes: [2, 3], shares: [1, 1, 1] }, 'sizes', /lists 2 groups, but shares lists 3/],
    ...[0, -1, '1/3', null, NaN, [1]].map((share) => [{ shares: [1, share] }, 'shares', /above 0.*group 2 is/]),
    [{ shares: 2 }, 'shares', /such as 2,1,1, not 2/],
    [{ shares: '1,'.repeat(5000) }, 'shares', /from 2 to 1,000 groups/],
    ...['1e999999999', '1e-999999999'].map((share) => [{ shares: [1, share] }, 'shares', /limit of 30/]),
    [{ objective: 'largets' }, 'objective', /Did you mean "largest"/],
    [{ objective: 'largest', problem: 'ratio' }, 'objective', /largest.*problem is ratio/],
    [{ effort: 'fast' }, 'effort', /"quick" or "proof"/],
    [{ groups: 2, algorithm: 'paper-exact' }, 'algorithm', /paper-exact.*Use auto/],
    [{ items: [1, { value: 2, spread: 'a' }], algorithm: 'paper-approx' }, 'algorithm', /paper-approx/],
    [{ items: [1, 2, { label: 'Ann', value: 3, group: 3 }] }, 'group', /"Ann" \(item 2\) to group 3.* 2 groups/],
    [{ items: [5, ...party('A', 'B', 'C')], sizes: 2 }, 'together', /"Reds".* 3 items.* 2\./],
  ])('%#: %j', async (fields, field, message) => {
    expect(await faultOf(() => request({ items: FIVE, ...fields }))).toMatchObject({
      field,
      message: expect.stringMatching(message),
    });
  });
});
