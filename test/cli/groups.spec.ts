import { cleanUp, spawnSsr } from '../support/index.js';
import { ENDLESS, spawnOnTerminal, ssr } from './support.js';

afterEach(cleanUp);

/** Each objective has another optimum. */
const TRAP = '46 39 27 26 16 13 10';
const PLAYERS = `Name,Rating,Clan,Role,Team
Ann,90,Reds,,
Bo,80,Reds,,
Cy,70,,keeper,
Di,60,,keeper,2
Ed,50,,,
Flo,10,,,
`;

const solve = (flags: string, input: string) => ssr(['solve', '-', ...flags.split(' ').filter(Boolean)], { input });

describe('groups', () => {
  it('are printed with the objective and what is proved of it', async () => {
    const { code, stdout, stderr } = await solve('--groups 3 --objective smallest', TRAP);
    expect([code, stderr]).toEqual([0, '']);
    expect([...stdout.matchAll(/^Group \d: \d items, sum (\d+)$/gm)].map(([, sum]) => sum).sort()).toEqual([
      '56',
      '56',
      '65',
    ]);
    expect(stdout).toMatch(/Smallest sum +56\nGuarantee +optimal: proved, no answer has a higher smallest sum\n$/);
  });

  it('keep the rules in the named columns, as labels and as CSV', async () => {
    const flags = '--column Rating --sizes 3 --together-column Clan --spread-column Role --group-column Team';
    const [labels, csv] = await Promise.all([
      solve(`${flags} --only-group 2`, PLAYERS),
      solve(`${flags} --csv`, PLAYERS),
    ]);
    expect(labels).toMatchObject({ code: 0, stdout: 'Ann\nBo\nDi\n', stderr: '' });
    expect(csv.stdout).toMatch(/^group,index,label,value,line\r\n1,2,Cy,70,4\r\n/);
  });

  it('come from a JSON request, unless a flag says otherwise', async () => {
    const input = JSON.stringify({ items: [6, 3, { value: 3, group: 1 }], shares: [1, 2, 1] });
    const runs = await Promise.all([solve('--json', input), solve('--json --shares 1,1,2', input)]);
    expect(runs.map(({ stdout }) => JSON.parse(stdout).groups.map(({ sum }) => sum))).toEqual([
      ['3', '6', '3'],
      ['3', '3', '6'],
    ]);
  });

  it('show what each has beside what it is due', async () => {
    const { stdout } = await solve('--shares 2:1', '7 3');
    expect(stdout).toMatch(/^Group 1: 1 item, sum 7, share 2 \(has 70.00%, is due 66.67%\)$/m);
  });

  it('get a line each on a terminal when there are many', async () => {
    const input = Array.from({ length: 4000 }, (_, index) => 1000 + index).join('\n');
    const { stdout } = await spawnOnTerminal(['solve', '-', '--groups', '200', '--epsilon', '0.01'], { input }).exited;
    const rows = stdout.split('\n').filter((line) => /^\d+ +\d+ +\d+ {2}\d+, .*\+\d+$/.test(line));
    expect(rows).toHaveLength(200);
    expect(Math.max(...rows.map(({ length }) => length))).toBeLessThanOrEqual(80);
  });

  it('come with a warning where machines that each take one could disagree', async () => {
    const { code, stderr } = await solve('--groups 3 --time-limit 30 --only-group 1', TRAP);
    expect([code, stderr]).toEqual([0, expect.stringMatching(/^warning: .*--effort quick/)]);
  });

  it.each([
    ['--groups 8', TRAP, /groups is 8.* 7 items/],
    ['--groups 3 --only-group 4', TRAP, /--only-group is 4.* 1 to 3/],
    ['--only-group 1', TRAP, /--only-group needs .*--groups/],
    // Three pairs cannot make two teams of three, which counting does not show.
    ['--sizes 3', JSON.stringify({ items: [...'aabbcc'].map((together) => ({ value: 1, together })) }), /rules/],
  ])('exit with 2 for %s', async (flags, input, message) => {
    expect(await solve(flags, input)).toMatchObject({ code: 2, stdout: '', stderr: expect.stringMatching(message) });
  });
});

it('points to --groups when an answer uses a sliver of the items, unless the problem was named', async () => {
  const items = [7, 7, 100, 1000, 10_000, 100_000, 1_000_000];
  const [plain, named] = await Promise.all([
    solve('--json', items.join(' ')),
    solve('', JSON.stringify({ items, problem: 'ratio' })),
  ]);
  expect(plain.stderr).toMatch(/only 2 of the 7 items[^]*--groups/);
  expect([JSON.parse(plain.stdout).ratio, named.code, named.stderr]).toEqual(['1', 0, '']);
});

it('says in a pipe that no proof is in reach, and names an ε that its answer meets', async () => {
  const run = spawnSsr(['solve', '-', '--epsilon', '0', '--threads', '1', '--json'], { input: ENDLESS });
  const [, epsilon] = await run.waitForOutput(/No proof is in reach.* proved within \S+ of[^]*--epsilon (\S+) .*\n/);
  const { ratio, lowerBound } = JSON.parse((await run.stop('SIGINT')).stdout);
  const excessOf = (text: string) => Number(`0${text.slice(1)}`);
  expect(excessOf(ratio) - excessOf(lowerBound)).toBeLessThanOrEqual(Number(epsilon));
  expect(Number(epsilon)).toBeLessThan(1e-6);
});
