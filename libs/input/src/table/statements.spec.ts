import { read, refusal } from '../testing/readings.js';
import { workbook } from '../testing/workbook.js';

describe('a total in any language', () => {
  it.each([
    ['date,shop,amount\n1/2/2025,A,3.50\n2/2/2025,B,8.10\nYekun,,11.60', [2, 3]],
    ['date,shop,amount\n1/2/2025,A,3\n2/2/2025,B,8\n,Yekun,11', [2, 3]],
    ['no,shop,amount\n,Yekun,11.65\n1,A,3.55\n2,B,7.10\n3,C,1', [3, 4, 5]],
    ['name,kind,place,amount\nA,x,y,3.55\nB,x,y,8.10\nCash,--,--,1\nC,x,y,2\nYekun,--,--,14.65', [2, 3, 4, 5]],
    ['name,qty,amount\nA,1,3.55\nB,4,8.10\nC,2,1\nYekun,7,12.65', [2, 3, 4]],
    ['date,shop,amount\n1/2/25,A,3\n2/2/25,B,8\n,Ara,11\n1/3/25,A,1\n2/3/25,B,4\n,Ara,5\n,Yekun,16', [2, 3, 5, 6]],
    ...['合计金额', 'ご利用合計', '合　计', '합계', 'Итого за март', 'סה"כ', 'Σύνολο'].map((word) => [
      `name,amount\nA,10\nB,25\n${word},35`,
      [2, 3],
    ]),
  ])('is left out of %j', async (text, lines) => {
    expect(await read(text, { column: 'amount' })).toMatchObject({
      lines,
      warnings: [expect.stringMatching(/^Left out .*total row/)],
    });
  });

  it.each([
    [
      'name,amount\nA,1200\nB,830.50\nCash,95\nAccount Total,2130.10',
      /"Account Total" \(line 5\).*not the sum.*2125.5/,
    ],
    ['date,name,amount\n1/2/25,A,1200\n2/2/25,B,830.50\n,Yekun,2035.10', /"Yekun" \(line 4\).*nearly the sum.*2030.5/],
    ['name,amount\nA,10\nB,20\nC,7\nYekun,37', /"Yekun" \(line 5\).*equals the sum/],
    ['name,amount,note\nA,10.25,x\nB,20,y\nC,30.25,', /"C" \(line 4\).*equals the sum/],
    ['date,name,amount\n1/2/25,A,10.25\n2/2/25,B,20\n3/2/25,C,30.25', /"C" \(line 4\).*equals the sum/],
    ['name,amount\nA,100\nB,200\nParks total,301\nC,50', /"Parks total" \(line 4\).*not the sum.*300/],
    ['name,amount\nA,83.50\nB,41.25\n合计金额,254.25', /"合计金额" \(line 4\).*not the sum/],
    ['1510\n1325\n1780\n4615\n', /the last value \(line 4\).*equals the sum/],
    ['15.1\n13.25\n17.8\n46\n', /the last value \(line 4\).*nearly the sum/],
  ])('stays, with a warning, in %j', async (text, warning) => {
    expect(await read(text)).toMatchObject({
      count: text.split('\n').filter((row) => /\d/.test(row)).length,
      warnings: [expect.stringMatching(warning)],
    });
  });

  it.each([
    '1\n2\n4\n8\n16\n32\n64\n128\n256',
    'name,amount\nA,1\nB,2\n,3\nC,20',
    'name,amount\nA,10\nB,20\nC,7\nD,45',
  ])('is not suspected in %j', async (text) => {
    expect((await read(text)).warnings).toEqual([]);
  });
});

describe('a running balance', () => {
  const table = (header, rows) => [header, ...rows].join('\n');

  it.each([
    ['Amount,Balance', ['-45.10,954.90', '200,1154.90', '-4.90,1150']],
    ['Betrag;Saldo', ['45,10;954,90', '1.200,00;2.154,90', '4,90;2.150,00']],
    ['x,y', ['45,955', '200,1155', '5,1150', '31,1119']],
    ['金额,余额', ['45,955', '200,755']],
    ['Amount,Balance', ['-40,', '-10,950', '-5,', '-3,', '100,1042']],
    ['Amount,Balance', ['40,960.00 Cr', '10,950.00 Cr', '7,943.00 Cr']],
  ])('is set aside under %s in case %#, in either order of dates', async (header, rows) => {
    const [amount, balance] = header.split(/[,;]/);
    for (const ordered of [rows, rows.toReversed()]) {
      const reading = await read(table(header, ordered), { negatives: 'absolute' });
      expect(reading).toMatchObject({ column: amount, columns: [amount, balance] });
      expect(reading.warnings[0]).toContain(`Set aside column "${balance}" as a running balance`);
    }
  });

  it.each([
    ['Out,In,Balance', ['40,,960', ',500,1460', '12,,1448'], ['Out', 'In']],
    ['Amount,Fee,Balance', ['500,0,500', '-100,2,398', '-20,1,377'], ['Amount', 'Fee']],
    ['Limit,Balance', ['500,120', '900,35', '250,80'], ['Limit', 'Balance']],
    ['Points,x', ['90,0', '83,7', '70,13', '68,2'], ['Points', 'x']],
    ['x,Gap', ['90,0', '83,7', '70,13', '68,2'], ['x', 'Gap']],
  ])('under %s leaves a question about the right columns', async (header, rows, choices) => {
    expect((await refusal(table(header, rows))).choices).toEqual(choices);
  });

  it('is read on request', async () => {
    expect(await read('Amount,Balance\n5,105\n7,112', { column: 'balance' })).toMatchObject({
      total: '217',
      warnings: [],
    });
  });
});

describe('a column that is set aside by its look', () => {
  it.each([
    ['name,x,age\nA,1985,30\nB,2010,25', 'age', /"x" as years/],
    ['A,1985\nB,2010\nC,1890', '2', /Took column "2".*looks like years/],
    ['name,amount,local\nA,5,5\nB,9,9\nC,2,2', 'amount', /"local" as a copy/],
    ['name,value,share\nA,5,25%\nB,15,75%', 'value', /"share" as percentages/],
  ])('is named in %j', async (text, column, warning) => {
    expect(await read(text)).toMatchObject({ column, warnings: [expect.stringMatching(warning)] });
  });

  it('is not one that its name vouches for', async () => {
    expect(await read('name,Elo\nA,1985\nB,2010')).toMatchObject({ column: 'Elo', warnings: [] });
    expect((await refusal('name,Rating,age\nA,1985,30\nB,2010,25')).choices).toEqual(['Rating', 'age']);
  });
});

describe('a question', () => {
  it('shows each column with its number, its first values and its total', async () => {
    const text = 'Item,Length,Cost,Tax\nA,3:41,$5.50,1\nB,4:05,-7,n/a\nC,0:10,1,2\nD,1:00,-2,3\nTotal,8:56,-2.50,6';
    expect(await refusal(text)).toEqual({
      message: [
        'Several columns could hold the values. Set column to "Length", "Cost" or "Tax".',
        '  2. "Length": "3:41", "4:05", "0:10", … (4 values, total 8:56)',
        '  3. "Cost": "$5.50", "-7", "1", … (4 values, total -2.5)',
        '  4. "Tax": "1", "n/a", "2", … (no total: line 3 is unclear)',
      ].join('\n'),
      tooLarge: false,
      field: 'column',
      choices: ['Length', 'Cost', 'Tax'],
      choiceDetails: [
        { choice: 'Length', number: 2, firstValues: ['3:41', '4:05', '0:10'], count: 4, total: '536' },
        { choice: 'Cost', number: 3, firstValues: ['$5.50', '-7', '1'], count: 4, total: '-2.5' },
        { choice: 'Tax', number: 4, firstValues: ['1', 'n/a', '2'], count: 0, total: null },
      ],
    });
  });

  it('totals a table past the rows that choose its columns', async () => {
    const { choiceDetails } = await refusal(`debit,credit\n${'2,\n,3\n'.repeat(3000)}`);
    expect(choiceDetails.map(({ total }) => total)).toEqual(['6000', '9000']);
  });

  it('shows each sheet, and each list of a JSON object', async () => {
    const sheet = (name, ...values) => ({ name, rows: [['name', 'amount'], ...values.map((value) => ['A', value])] });
    const details = [
      { choice: 'May', number: 2, firstValues: ['5', '9'], count: 2, total: '14' },
      { choice: 'June', number: 3, firstValues: ['1.5', '7'], count: 2, total: '8.5' },
    ];
    expect(
      (await refusal(workbook([sheet('Cover'), sheet('May', 5, 9), sheet('June', 1.5, 7)]))).choiceDetails,
    ).toEqual(details);
    expect((await refusal('{"Cover":[],"May":[5,9],"June":[1.5,7]}')).choiceDetails.slice(1)).toEqual(details);
  });

  it('lets no control code of the file into the message', async () => {
    const { message } = await refusal('"debit\x1b[2J",credit\n5,\x1b[0m\n6,7\n9,8');
    expect(message.replaceAll('\n', '')).not.toMatch(/\p{Cc}/u);
    expect(message).toContain('"\\u001b[0m"');
  });
});
