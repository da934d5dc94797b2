import iconv from 'iconv-lite';
import { read, refusal } from './testing/readings.js';

const lines = (...rows) => rows.join('\n');
const warning = (text) => [expect.stringContaining(text)];

describe('an amount with a currency of letters', () => {
  const statement = (sign, last = 'Balance') =>
    lines(`Payee,Amount,${last}`, `a,${sign}10.10,989.90`, `b,${sign}70.50,919.40`, `c,${sign}5.50,913.90`);

  it.each(['CNY', 'AED ', 'R', 'KSh', 'د.إ.'])('in %s does not give way to a plain balance', async (sign) => {
    expect(await read(statement(sign))).toMatchObject({ total: '86.1', warnings: warning('running balance') });
  });

  it.each(['# руб.', "'#", '# kg'])('written as %s is known by the balance that it moves', async (pattern) => {
    const rows = ['a,120,880', 'b,80,800', 'c,45,755'].map((row) =>
      row.replace(/\d+/, (figure) => pattern.replace('#', figure)),
    );
    expect(await read(lines('Payee,Out,Balance', ...rows))).toMatchObject({ column: 'Out', total: '245' });
  });

  it.each([
    [statement('CNY', 'Fee'), ['Amount', 'Fee']],
    [statement('Nfk'), ['Amount', 'Balance']],
    [lines('Shop,Items,Amount', 'a,2,JPY120', 'b,7,JPY750', 'c,4,JPY160'), ['Items', 'Amount']],
    [lines('Shop,Items,Amount', 'a,2,Nfk1.20', 'b,7,Nfk7.50', 'c,4,Nfk1.60'), ['Items', 'Amount']],
  ])('is offered in %j', async (text, choices) => {
    expect(await refusal(text)).toMatchObject({ choices });
  });

  it.each([
    [lines('Shop,Original amount,Amount', 'a,CNY10.10,1.90', 'b,CNY70.50,9.40'), 'Original amount'],
    [lines('Shop,Orders,Takings', 'a,2,USD1010', 'b,9,USD7050', 'c,4,USD550'), 'Takings'],
  ])('is not set aside in silence in %j', async (text, name) => {
    expect((await read(text)).warnings).toEqual(warning(`Set aside column "${name}"`));
  });

  it.each([',', ', ', ';', '\t'])('is not split at its space among %j', async (delimiter) => {
    const rows = ['Shop name|Amount paid', 'A|AED 120.50', 'B b|AED 75', 'C|AED 16'].map((row) =>
      row.replace('|', delimiter),
    );
    const reading = { values: ['120.5', '75', '16'], labels: ['A', 'B b', 'C'], warnings: [] };
    expect(await read(lines(...rows))).toMatchObject({ ...reading, column: 'Amount paid' });
    expect(await read(lines(...rows.slice(1)))).toMatchObject(reading);
  });

  it('is found below a title that ends in a number', async () => {
    const text = lines('Report for 2017', '', 'Amount\tName', 'AED 1.50\tNo 7', 'AED 4\tOak', 'AED 9\tElm');
    expect((await read(text)).values).toEqual(['1.5', '4', '9']);
  });

  it('asks about a point where it usually separates thousands', async () => {
    expect(await refusal(lines('Shop,Amount', 'A,Rp120.000', 'B,Rp75.000'))).toMatchObject({ field: 'decimal' });
  });
});

describe('a total under an unknown name', () => {
  it('gets a warning below only two round rows', async () => {
    const reading = await read(lines('Eitem,Swm', 'Rhent,120', 'Bwyd,80', 'Cyfanswm,200'));
    expect(reading).toMatchObject({ count: 3, warnings: warning('Kept "Cyfanswm"') });
  });

  it.each([
    ['with a tax below it', ['a,1200.00', 'b,830.55', 'Net,2030.55', 'VAT,406.11', 'To pay,2436.66'], 'line 4'],
    ['above its rows', ['Everything,244.75', 'a,120.00', 'b,83.50', 'c,41.25'], 'line 2'],
    ['without the sign of its rows', ['a,-120.10', 'b,-500.00', 'c,-80.25', 'Ausgaben,700.35'], 'line 5'],
    ['of the credits alone', ['a,120.10', 'b,-300', 'c,80.25', 'Eingänge,200.35'], 'line 5'],
  ])('gets a warning %s', async (_, rows, line) => {
    const { warnings, count } = await read(lines('Item,Amount', ...rows), { negatives: 'absolute' });
    expect(count).toBe(rows.length);
    expect(warnings[0]).toMatch(new RegExp(`^Kept .*${line}`));
  });

  it('is not seen in doublings', async () => {
    expect((await read(lines('a,123', 'b,123', 'c,246', 'd,492', 'e,984', 'f,7'))).warnings).toEqual([]);
  });
});

describe('numbers that would be lost or made up', () => {
  it.each([
    [lines('North: 1510 South: 1325', 'East: 1780', 'West: 1640'), 'more than one name'],
    [lines('North: 1510, South: 1325', 'East: 1780, West: 1640'), 'more than one name'],
    [lines('Name,Weight', 'a,5 lb 3 oz', 'b,2 lb 1 oz'), '"5 lb 3 oz"'],
    [lines('Bag 1 20kg', 'Bag 5 500g', 'Bag 3 7lb'), '"20kg", "500g"'],
    [lines('1. 2210, 2100', '2. 1985, 1700', '3. 2140, 900'), '"2210", "1985"'],
    ['{1,200, 3,400, 5,100}', '"1,200"'],
    ['{1,5, 2,25, 3,5}', '"1,5"'],
  ])('refuses %j', async (text, cause) => {
    expect((await refusal(text)).message).toContain(cause);
  });

  it.each(['1. 2210 2. 1985 3. 2140', '1) 2210, 2) 1985, 3) 2140'])('reads the numbered list %j', async (text) => {
    expect((await read(text)).values).toEqual(['2210', '1985', '2140']);
  });
});

describe('times', () => {
  it('counts hours under "(h)"', async () => {
    expect((await read(lines('Name,Duration (h)', 'a,7:30', 'b,0:45'))).values).toEqual(['27000', '2700']);
  });

  it('says that it took times of day for durations', async () => {
    const text = lines('Date,Time,Payee', '2025-01-01,09:15,A', '2025-01-02,10:30,B');
    expect((await read(text)).warnings).toEqual(warning('times of day'));
  });

  it("finds the file of Mocha's and Cypress's tests in their root suite", async () => {
    const report = (file, time) =>
      `<testsuites><testsuite name="Root Suite" file="${file}" time="0"/><testsuite name="s">` +
      `<testcase name="s x" classname="x" time="${time}"/><testcase name="s y" classname="y" time="1"/></testsuite></testsuites>`;
    expect(await read(report('a.js', 2) + report('b.js', 4), { per: 'file' })).toMatchObject({
      labels: ['a.js', 'b.js'],
      values: ['3', '5'],
      warnings: [],
    });
  });

  it('keeps the unit that a report writes', async () => {
    const xml = '<testsuite><testcase name="x" time="120ms"/><testcase name="y" time="300ms"/></testsuite>';
    expect((await read(xml)).unit).toBe('ms');
  });
});

it('reads a Shift-JIS statement that has only half-width kana', async () => {
  const labels = ['ｾﾌﾞﾝｲﾚﾌﾞﾝ', 'ﾛｰｿﾝ', 'ｱﾏｿﾞﾝ'];
  const bytes = iconv.encode(lines(...labels.map((label, at) => `${label},${700 + 90 * at}`)), 'shift_jis');
  expect((await read(bytes)).labels).toEqual(labels);
});
