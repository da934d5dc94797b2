import { LIMITS } from '@ssr/contract';
import { read, refusal } from '../testing/readings.js';

describe('the layout of a table', () => {
  it.each([
    ['no header', 'A,10\nB,25'],
    ['titles and empty rows', '[Draft] Sum of payments,\n,\nName,Total\nA,10\n,\nB,25\n,'],
    ['a header in two rows', 'Group,Values\nPlot,Area (m2)\nA,10\nB,25'],
    ['comments', '# Exported: 2024\n#,name,amount\n1,A,10\n# checked\n2,B,25'],
    ['padding', 'name ,  amount\n "A" ,  "10" \nB,\t25'],
    ['a delimiter after each row', 'name;qty;\nA;10;;\nB;25;;'],
    ["Excel's hint", 'sep=;\nname;amount\nA;10\nB;25'],
    ['a year for a name', 'Country,2020\nA,10\nB,25'],
    ['Markdown', '| name | cost |\n|---|--:|\n| A | 10 |\n| B | 25 |'],
    ['aligned columns', 'Full name   Amount\n---------   ------\nA            10.00\nB               25'],
    ['single spaces', 'A 10\nB 25'],
    ['the values first', '10\tA\n25\tB'],
    ['a row of dashes for units', 'name,amount\n-,-\nA,10\nB,25'],
  ])('may have %s', async (_, text) => {
    expect(await read(text)).toMatchObject({ labels: ['A', 'B'], values: ['10', '25'], warnings: [] });
  });

  it.each([
    ['Lake cabin 1,680.50\nCar 189\nPlot 7 25', ['Lake cabin', 'Car', 'Plot 7'], '1894.5'],
    ['Smith, John   1,234.56\nLee, Ann         99.00', ['Smith, John', 'Lee, Ann'], '1333.56'],
    ['#1001,50\n#1002,7.5', ['#1001', '#1002'], '57.5'],
    ['Kiosk      5\n#1 Store   7\nMall       9', ['Kiosk', '#1 Store', 'Mall'], '21'],
    ['Car 18,900.00\nBoat 1,200.50', ['Car', 'Boat'], '20100.5'],
    ['State Population\nOhio 5,030,053\nNew York 1,000', ['Ohio', 'New York'], '5031053'],
    ['Plot 1,10\nPlot 2,25', ['Plot 1', 'Plot 2'], '35'],
    ['name;amount\nA, B;1,5\nC, D;2,5', ['A, B', 'C, D'], '4'],
    ['name,amount\n"A; ""x"", y",1\n#1 Store,2', ['A; "x", y', '#1 Store'], '3'],
    ['name\tamount\n"Big" one\t5\n5" nail\t6', ['"Big" one', '5" nail'], '11'],
  ])('finds the labels in %j', async (text, labels, total) => {
    expect(await read(text)).toMatchObject({ labels, total });
  });

  it('places the cells of aligned text by their position', async () => {
    const text = 'Name     Debit   Credit\nA           10\nB                    20\nC           30';
    expect(await read(text, { column: 'debit' })).toMatchObject({
      total: '40',
      warnings: ['Left out 1 blank value (line 3).'],
    });
  });

  it('finds the header below the particulars of an account', async () => {
    const text = [
      '"Konto:";"123456"',
      '"Kontostand:";"1.234,56 EUR"',
      '',
      '"Buchungstag";"Empfänger";"Kontonummer";"BLZ";"Betrag (EUR)";',
      '"19.10.2018";"Firma";"7001";"20040000";"2.100,00";',
      '"17.10.2018";"Bäcker";"99887";"10010010";"16,78";',
    ].join('\n');
    expect(await read(text)).toMatchObject({
      column: 'Betrag (EUR)',
      labelColumn: 'Empfänger',
      total: '2116.78',
      lines: [5, 6],
    });
  });

  it.each([
    ['Year,2017\n\nname,amount\nA,10\nB,25', /above the header.*line 1/],
    ['name,amount\nA,10\n# C,7\nB,25', /in a comment \(line 3\)/],
    ['name,amount\nA,10\nname,amount\nB,25', /header row \(line 3\)/],
    ['name,amount\n,£000\nA,10\nB,25', /header row \(line 2\)/],
    ['name,amount\nA,10,to check\nB,25', /long row \(line 2\)/],
    ['name,amount\nA,10\nB,25\nSource: survey', /blank value \(line 4\)/],
  ])('says what it skipped in %j', async (text, warning) => {
    expect(await read(text)).toMatchObject({ total: '35', warnings: [expect.stringMatching(warning)] });
  });

  it.each([
    ['name,amount\nA,abc\nB,3\nC,4', 2, /"abc" is not a number/],
    ['name,amount\nA,not paid\nB,3\nC,4', 2, /"not paid" is not/],
    ['A,n/a\nB,3\nC,4', 1, /"n\/a" is not/],
    ['A,1\nB,abc\nC,4\nD,5', 2, /"abc" is not/],
    ['name,weight,shelf\nA,12-14,2019\nB,5-6,2020', 2, /"12-14" is not/],
    ['name,amount\n"A\nB",12\nC,x\nD,4', 4, /"x" is not/],
    ['name,amount\nA,1,234.56\nB,99\nC,5', 2, /3 cells where 2 are expected/],
    ['name,amount\nB,99\nSmith, John,5\nC,4', 3, /3 cells where 2 are expected/],
    ['name,amount\nA,1\n"B,3\nC,4\n"D",5', 3, /quote that is not closed/],
    ['name;amount\nA;1,5\nB;2.5', 3, /"2.5" does not fit.*"1,5" \(line 2\)/],
    ['name,amount\nA,"1,234"\nB,950', 2, /decimal=point.*decimal=comma/],
    ['name;amount\nA;950\nB;1.234', 3, /decimal=comma.*decimal=point/],
    ['name,amount\nA,5\nB,(7)\nC,-1', 3, /"-7" is negative, the first of 2.*negatives=skip/],
    ['Lake cabin 1 250\nCar 900', 1, /unclear whether "1 250"/],
    [`name,amount\nA,1\n${'x'.repeat(2001)},2`, 3, /limit of 2,000 characters.*labelColumn/],
    [`name,amount\nA,1\nB,2\nC,3\nD${','.repeat(LIMITS.rowCharacters)}\n`, 5, /row is longer than the limit/],
  ])('names the line of fault %#', async (text, line, message) => {
    expect(await refusal(text)).toMatchObject({ line, message: expect.stringMatching(message) });
  });

  it('keeps its place through a long file whose cells span lines', async () => {
    const label = `${'x'.repeat(20)}\n`.repeat(8) + 'y';
    const count = Math.ceil((2.5 * LIMITS.rowCharacters) / label.length);
    const rows = Array.from({ length: count }, (_, at) => `"${label}", "${at + 1}"`);
    const reading = await read(`name,amount\n${rows.join('\n')}`);
    expect(reading.values).toEqual(rows.map((_, at) => String(at + 1)));
    expect(reading.lines).toEqual(rows.map((_, at) => 2 + 9 * at));
    expect(new Set(reading.labels)).toEqual(new Set([label]));
  });

  it('warns of numbers that appear late in another column', async () => {
    const { warnings } = await read(`name,debit,credit\n${'A,1,\n'.repeat(6000)}B,2,7`);
    expect(warnings).toEqual([expect.stringMatching(/starts out empty \(line 6002\)/)]);
  });
});

describe('the value column', () => {
  const table = (name, cells) =>
    `name,${name},x\n${cells.map((cell, at) => `${'ABC'[at]},${cell},${[5, 90, 7][at]}`).join('\n')}`;

  it.each([
    ['SupplierID', [71, 12, 93]],
    ['Trans No.', [71, 12, 93]],
    ['Cost Centre', [71, 12, 93]],
    ['Month', [7, 1, 9]],
    ['Value date', [43101, 43180, 43200]],
    ['lat', [51.5, 48.8, 40.4]],
    ['y', [1999, 2024, 2003]],
    ['y', [20240105, 20240211, 20231231]],
    ['y', ['19.04.2017', '20.04.2017', '01.05.2017']],
    ['y', [41, 42, 43]],
    ['y', ['007', '012', '350']],
    ['VAT', [0, 0, 0]],
  ])('is not %s with %j', async (name, cells) => {
    expect(await read(table(name, cells))).toMatchObject({ column: 'x', labelColumn: 'name', total: '102' });
  });

  it.each([
    ['y', [71, 12, 93]],
    ['Number of seats', [71, 12, 93]],
    ['Visitors per year', [71, 12, 93]],
    ['Invoice amount', [71, 12, 93]],
    ['Price', [1999, 2024, 2003]],
    ['Quantity', [1, 2, 3]],
  ])('could be %s with %j, so the user is asked', async (name, cells) => {
    expect(await refusal(table(name, cells))).toMatchObject({ field: 'column', choices: [name, 'x'] });
  });

  it('may count 1, 2, 3 after the labels, but not before them', async () => {
    expect((await read('A,1\nB,2\nC,3')).total).toBe('6');
    expect((await refusal('1,A\n2,B\n3,C')).message).toMatch(/"1" holds row numbers/);
    expect((await refusal('name,year\nA,2019\nB,1999')).choices).toEqual(['year']);
  });

  it('is chosen by name in any case, or by number', async () => {
    const text = 'Item,Unit  Price,Qty,Qty\nA,2.5,7,1\nB,4,3,9';
    expect((await refusal(text)).choices).toEqual(['Unit Price', '3', '4']);
    expect(await read(text, { column: 'unit price', labelColumn: '3' })).toMatchObject({
      total: '6.5',
      labels: ['7', '3'],
    });
    expect(await read(text, { column: '4', labelColumn: 'none' })).toMatchObject({ total: '10', labels: null });
    expect((await refusal(text, { column: 'qty' })).choices).toEqual(['3', '4']);
    expect((await refusal(text, { column: 'price' })).message).toMatch(/Did you mean "Unit {2}Price"/);
  });

  it('has its name cut short', async () => {
    expect((await read(`name,${'x'.repeat(5000)}\nA,5\nB,9`)).column).toBe('x'.repeat(200));
  });

  it('may be headed by a year that only the user can vouch for', async () => {
    const text = 'Foo,2021\nA,5\nB,7';
    expect((await read(text)).warnings).toEqual([expect.stringContaining('set column=2021')]);
    expect(await read(text, { column: '2021' })).toMatchObject({ total: '12', warnings: [] });
  });

  it('may start with a year that belongs to the header, so the user is told', async () => {
    expect((await read('name,sales\n,2023\nA,5\nB,7')).warnings).toEqual([expect.stringContaining('2023 (line 2)')]);
    expect((await read('name,sales\nC,2023\nA,5\nB,7')).warnings).toEqual([]);
  });

  it('is labelled by the column that best tells rows apart', async () => {
    const text = 'Body name,Date,Service,Amount,Supplier\nCouncil,1/2/2020,Parks,5,A\nCouncil,2/2/2020,Roads,7,B';
    expect((await read(text)).labelColumn).toBe('Supplier');
  });
});

describe('a total row', () => {
  it.each([
    ['A,10\nB,20\nTotal,30', [2, 3]],
    ['GRAND TOTAL:,30\nA,10\nB,20', [3, 4]],
    ['A,10\nB,20\nTotal spend 2024,30', [2, 3]],
    ['A,10\nB,20\nGesamt,30', [2, 3]],
    ['A,10\nB,20\n,30', [2, 3]],
    ['A,10\nB,20\nTotal,30\nTotal,60', [2, 3]],
    ['A,10\nB,20\nParks total,30\nC,5\nRoads total,5\nGrand Total,35', [2, 3, 5]],
    ['Parks total,30\nA,10\nB,20\nRoads total,12\nC,5\nD,7', [3, 4, 6, 7]],
    ['A,1000.4\nB,2000.4\nTotal,3000.9', [2, 3]],
    ['A,10\nB,-4\nC,20\nTotal,26', [2, 4]],
  ])('is left out of %j', async (rows, lines) => {
    const reading = await read(`name,amount\n${rows}`, { negatives: 'skip' });
    expect(reading.lines).toEqual(lines);
    expect(reading.warnings[0]).toMatch(/Left out .*total row/);
  });

  it.each(['Gesamtergebnis', 'Eindtotaal', 'Totale complessivo', 'I alt', 'Suma końcowa', 'Общий итог', '総計'])(
    'may be called %s',
    async (label) => {
      expect((await read(`name;amount\nA;10\nB;25\n${label};35`)).labels).toEqual(['A', 'B']);
    },
  );

  it.each([
    ['World,20\nA,1\nB,2\nC,3\nD,5\nE,9', 2],
    ['A,1\nB,2\nC,3\nD,5\nE,9\nWorld,20', 7],
  ])('under another name is kept, but pointed out, in %j', async (rows, line) => {
    const warning = `Kept "World" (line ${line}) as an item, although it equals the sum of the others`;
    expect(await read(`name,amount\n${rows}`)).toMatchObject({
      count: 6,
      warnings: [expect.stringContaining(warning)],
    });
  });

  it('has the values below it pointed out', async () => {
    const { warnings } = await read('name,amount\nA,10\nB,20\nTotal,30\nAverage,15\nMax,20');
    expect(warnings.slice(1)).toEqual(['Kept 2 values from below the total (lines 5 and 6).']);
    expect((await read('name,amount\nTotal,30\nA,10\nB,20')).warnings).toHaveLength(1);
  });

  it('may be labelled in any column', async () => {
    expect((await read('date,name,amount\n1/1/2020,A,10\n2/1/2020,B,25\nTotal,,35')).total).toBe('35');
  });

  it.each([
    ['A,10\nB,20\nC,30', []],
    ['Total Gas Ltd,10\nB,10\nC,30', []],
    ['A,10\nB,20\nTotal,31', [expect.stringMatching(/Kept "Total" \(line 4\).*not the sum of the others, 30/)]],
    ['A,10\nB,20\nTotal Fitness,30', [expect.stringMatching(/Kept "Total Fitness"/)]],
  ])('is not found in %j', async (rows, warnings) => {
    expect(await read(`name,amount\n${rows}`)).toMatchObject({ count: 3, warnings });
  });
});
