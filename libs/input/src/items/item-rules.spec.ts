import { readItems } from '../index.js';
import { faultOf, read, refusal } from '../testing/readings.js';
import { workbook } from '../testing/workbook.js';

describe("the rules of a request's items", () => {
  it('are numbered by position, with their texts', () => {
    const { table } = readItems([
      { value: 5, together: 'twins', spread: 'keeper' },
      7,
      { value: 2, group: 3, together: 12, spread: null },
      { value: 9, group: '1', together: ' twins ', spread: '' },
    ]);
    expect(table.rules).toEqual({
      group: Int32Array.of(0, 0, 3, 1),
      together: Int32Array.of(1, 0, 2, 1),
      spread: Int32Array.of(1, 0, 0, 0),
    });
    expect(table.ruleTexts).toEqual({ together: ['twins', '12'], spread: ['keeper'] });
  });

  it('are absent if all are blank', () => {
    expect(readItems([{ value: 5, together: '', group: null }, 7]).table).not.toHaveProperty('rules');
  });

  it('leave with their item, so that the ids stay dense', () => {
    const items = [{ value: -1, together: 'a' }, { value: 5, together: 'b' }, 7];
    expect(readItems(items, { negatives: 'skip' }).table).toMatchObject({
      rules: { group: null, together: Int32Array.of(1, 0), spread: null },
      ruleTexts: { together: ['b'] },
    });
  });

  it.each([
    ...[0, -1, 1.5, 'A', 1e12].map((group) => [{ group }, /group ".*" is not a whole number from 1/]),
    [{ group: true }, /group must be a whole number from 1, not true/],
    [{ together: ['a'] }, /together must be a string, not a list/],
    [{ spread: 'x'.repeat(2001) }, /spread text .* limit of 2,000/],
    [{ togther: 'a' }, /Did you mean "together"/],
  ])('refuse bad rule %#', async (rule, message) => {
    const fault = await faultOf(() => readItems([1, { value: 2, ...rule }]));
    expect(fault).toMatchObject({ field: 'items', item: 1, message: expect.stringMatching(message) });
  });

  it('make zeros count, as does any other grouping', () => {
    expect(readItems([0, 1, { value: 2, spread: 'a' }]).warnings).toEqual([]);
    expect(readItems([0, 1, 2], { isGrouped: true }).warnings).toEqual([]);
  });

  it.each([
    ['{"label":"A","value":5,"group":2,"together":"x"}', { group: 2, together: 'x' }, []],
    ['{"name":"A","value":5,"group":2,"together":"x"}', { group: 2, together: 'x' }, []],
    ['{"name":"A","value":5,"group":"Parks","spread":"x"}', { spread: 'x' }, [/"group" was not read/]],
    ['{"value":5,"togther":"x","spread":"x"}', { spread: 'x' }, [/"togther" was not read.*togetherColumn/]],
  ])('hold in a request file with %s', async (item, rules, warnings) => {
    expect(await read(`{"items":[${item},{"value":7}]}`)).toMatchObject({
      total: '12',
      rules: [rules, {}],
      warnings: warnings.map((warning) => expect.stringMatching(warning)),
    });
  });
});

describe("a file's rule columns", () => {
  const rows = [
    ['Clan', 'Player', 'Team', 'Rating', 'Role'],
    ['Red', 'Ann', '', 1510, 'keeper'],
    ['', 'Bob', 2, 0, ''],
    ['Red', 'Cy', '', 1325, ''],
    ['Blue', 'Di', 1, 990, 'keeper'],
    ['', '', 'Total', 3825, ''],
  ];
  const text = rows.map((row) => row.join()).join('\n');
  const options = { groupColumn: 'team', togetherColumn: '1', spreadColumn: 'Role' };

  it.each([
    ['text', text],
    ['a workbook', workbook([{ name: 'Squad', rows }])],
  ])('are read from %s, and never taken for the values or the labels', async (_, content) => {
    expect(await read(content, options)).toMatchObject({
      column: 'Rating',
      columns: ['Rating'],
      groupColumn: 'Team',
      togetherColumn: 'Clan',
      labels: ['Ann', 'Bob', 'Cy', 'Di'],
      rules: [
        { together: 'Red', spread: 'keeper' },
        { group: 2 },
        { together: 'Red' },
        { group: 1, together: 'Blue', spread: 'keeper' },
      ],
      warnings: [expect.stringContaining('total row')],
    });
    expect((await read('Clan,Rating\nRed,5\nBlue,7', { togetherColumn: 'Clan' })).labels).toBeNull();
  });

  it('are read only when named', async () => {
    expect(await read('together,amount\nx,5\nx,7')).toMatchObject({ rules: undefined, warnings: [] });
    const records = '[{"value":5,"together":"x"},{"value":7}]';
    expect(await read(records)).toMatchObject({ rules: undefined, warnings: [expect.stringMatching(/not read/)] });
    expect((await read(records, { togetherColumn: 'together' })).rules).toEqual([{ together: 'x' }, {}]);
  });

  it('may stand beside bare numbers', async () => {
    expect(await read('50,1\n70,\n20,2', { groupColumn: '2' })).toMatchObject({
      total: '140',
      rules: [{ group: 1 }, {}, { group: 2 }],
    });
  });

  it('point out texts that differ only in case', async () => {
    const { warnings } = await read('Role,Rating\nGK,5\ngk,7', { spreadColumn: 'Role' });
    expect(warnings).toEqual(['"GK" (line 2) and "gk" differ in letter case, so they are two spread rules.']);
  });

  it.each([
    [text, { ...options, groupColumn: 'Role', column: 'Rating' }, { line: 2 }, /"keeper" is not a whole number/],
    [text, { spreadColumn: 'Rolle' }, { field: 'spreadColumn' }, /Did you mean "Role"/],
    ['1\n2\n3\n', { togetherColumn: 'Clan' }, { field: 'togetherColumn' }, /no columns/],
    ['[1, 2]', { groupColumn: '2' }, { field: 'groupColumn' }, /no columns/],
  ])('name fault %#', async (content, chosen, details, message) => {
    expect(await refusal(content, chosen)).toMatchObject({ ...details, message: expect.stringMatching(message) });
  });
});
