import { read, refusal } from '../testing/readings.js';

describe('the delimiter that explains the file', () => {
  it.each([
    ['tabs that guard ids', 'Shop,Amount,Order id,Ref\nA,10,770001\t,550010\t\nB,25,770011\t,550911\t'],
    ['the same with no header', '0770001\t,A,10,x\n0770011\t,B,25,y'],
    ['tabs before the ids', 'Ref;Name;Amount\n\t770001;A;10,00\n\t770011;B;25,00'],
    ['tabs as padding', 'A,\t10\nB,\t25'],
    ['pipes in a note', 'name,amount,tags\nA,10,x|5\nB,25,y|7'],
    ['semicolons in a note', 'name,note,amount\nA,4;x,10\nB,7;y,25'],
    ['pipes in aligned text', 'Name   Amount   Tags\nA      10       x|5\nB      25       y|7'],
    ['lists in a cell', 'A\t1,2,3\t10\nB\t4,5,6\t25'],
    ['guarded decimal commas', "Name;Debit\nA;'10,00\nB;'25,00"],
    ['a colon in the last cell', 'A,"10,00",host:804\nB,"25,00",host:805'],
    ['a comma in the title', 'Payments, first quarter\nA;10,00\nB;25,00'],
  ])('is found despite %s', async (_, text) => {
    expect(await read(text)).toMatchObject({ labels: ['A', 'B'], values: ['10', '25'] });
  });

  it.each([
    ['Rent 500,05\nGas 12,50', '512.55'],
    ['Rent 1.500,10\nGas 12,50', '1512.6'],
    ['Name Amount\nRent 500,10 €\nGas bill 12,50 €', '512.6'],
    ['Rent: 500,10\nGas: 12,50', '512.6'],
  ])('is the space in %j', async (text, total) => {
    expect((await read(text, { fileName: 'pasted.txt' })).total).toBe(total);
  });

  it.each([
    ['A,10,x;5\nB,20,y;7', { semicolon: '12', comma: '30' }],
    ['a.rb:12,5\nb.rb:7,25', { colon: '19.75', comma: '30' }],
    ['Rent 500,10\nGas 12,50', { space: '512.6', comma: '60' }],
  ])('is asked for in %j', async (text, totals) => {
    expect(await refusal(text)).toMatchObject({ field: 'delimiter', choices: Object.keys(totals) });
    for (const [delimiter, total] of Object.entries(totals))
      expect((await read(text, { delimiter })).total).toBe(total);
  });
});

describe('lines of a name and a value', () => {
  const long = `spec/${'x'.repeat(1_992)}.rb`;

  it.each([
    ['spec/a.rb:41.5', 'spec/b.rb:12.125'],
    ['t.py::test[a, 1]:2.5', 't.py::test[1,2,3]:0.5', 't.py::test[x;7] # y:1'],
    ['a.rb:12:3.5', 'b.rb:7:30.75'],
    ['adds 2 and 3:0.25', 'Cart#total is 0:4'],
    [`${long}:5`, 'b:7'],
  ])('keep the name whole in case %#', async (...lines) => {
    expect(await read(lines.join('\n'))).toMatchObject({
      labels: lines.map((line) => line.slice(0, line.lastIndexOf(':'))),
      values: lines.map((line) => line.split(':').at(-1)),
      warnings: [],
    });
  });

  it.each([
    'A:1510\nB: 1325\nC: 780',
    'A:   1510\nB:1325\nC:    780',
    'A: $1,510.00\nB:$1,325.00\nC: $780.00',
    'A=1510\nB = 1325\nC 780',
    'A - 1510\nB - 1325\nC - 780',
    'name:seconds\nA:1510\nB:1325\nC:780',
  ])('are all read in %j', async (text) => {
    expect(await read(text)).toMatchObject({ labels: ['A', 'B', 'C'], total: '3615', warnings: [] });
  });

  it('are all read when a space is missing far down', async () => {
    expect(await read(`${'A: 10\n'.repeat(600)}B:7\nFar East: 5`)).toMatchObject({ total: '6012', warnings: [] });
  });
});

describe('a line that holds a number but no value', () => {
  it.each([
    ['North 1510\nWest1640\nEast 1780', 2],
    ['North,1510\nWest 1640\nEast,1780', 2],
    ['North,1510\nEast,1780\nWest;1640', 3],
    ['West 1640\nNorth\t1510\nEast\t1780', 1],
    ['North   1510\nEast    1780\nWest1985\nSouth   1325', 3],
    ...['2025-01-02,B 8.10', '2025-01-02,8.10', '2025-01-02;B;8.10'].map((row) => [
      `Date,Name,Amount\n2025-01-01,A,3.50\n${row}\n2025-01-03,C,7.00`,
      3,
    ]),
  ])('is refused in %j', async (text, line) => {
    expect(await refusal(text)).toMatchObject({ line, message: expect.stringContaining('holds a number') });
  });

  it.each(['Source: survey 2020', 'Page 1 of 2', 'Rows: 12', 'Prices include VAT at 20%', '共2笔记录', 'Plot 7'])(
    'is quoted if it is a remark, as is %j',
    async (remark) => {
      expect(await read(`name,amount\nPlot 8,10\nPlot 9,25\n${remark}`)).toMatchObject({
        total: '35',
        warnings: [`Left out 1 row with a number but no value, "${remark}" (line 4).`],
      });
    },
  );

  it('is a blank if the number is in its own column', async () => {
    const { warnings } = await read(
      'date,debit,credit\n1/2/2025,,10\n2/2/2025,7\n3/2/2025\n4/2/2025,3,--\n5/2/2025,,25',
      { column: 'credit' },
    );
    expect(warnings).toEqual(['Left out 3 blank values (lines 3, 4 and 5).']);
  });
});
