import { LIMITS } from '@ssr/contract';
import { strToU8, zipSync } from 'fflate';
import { read, refusal } from '../testing/readings.js';
import { STYLE, workbook } from '../testing/workbook.js';

const sheet = (name, ...values) => ({
  name,
  rows: [['Name', 'Amount'], ...values.map((value, at) => ['ABCD'[at], value])],
});
const styled = (style, value) => ({ attributes: `s="${style}"`, xml: `<v>${value}</v>` });

/** Rewrites the unpacked size that the zip's directory gives for its last part. */
function declaring(bytes, size) {
  bytes.writeUInt32LE(size, bytes.lastIndexOf('PK\x01\x02') + 24);
  return bytes;
}

describe('an xlsx file', () => {
  it('gives each number its shortest decimal form', async () => {
    const cells = [
      { xml: '<v>1.1000000000000001</v>' },
      { xml: '<f>A1</f><v>2.5E-3</v>' },
      styled(STYLE.money, 7),
      '1,234.5',
    ];
    expect(await read(workbook([sheet('R&D', ...cells)]))).toMatchObject({
      format: 'xlsx',
      sheet: 'R&D',
      values: ['1.1', '0.0025', '7', '1234.5'],
      lines: [2, 3, 4, 5],
    });
  });

  it('takes a cell formatted as a date for a date', async () => {
    const rows = [[], [null, styled(STYLE.date, 42844), 5], [null, styled(STYLE.customDate, 42900.5), 9]];
    const bytes = workbook([{ name: 'Data', rows }]);
    expect(await read(bytes)).toMatchObject({
      column: '3',
      labels: ['2017-04-19', '2017-06-14 12:00:00'],
      lines: [2, 3],
    });
    expect((await refusal(bytes, { column: '2' })).message).toMatch(/"2017-04-19" is not a number/);
  });

  it('reads rich and inline text, without its phonetic guide', async () => {
    const xml = '<is><r><t>A &amp; </t></r><r><t>&#128512;_x0021_</t></r><rPh><t>guide</t></rPh></is>';
    const rows = [
      [{ attributes: 't="inlineStr"', xml }, 4],
      ['B', 9],
    ];
    expect((await read(workbook([{ name: 'Data', rows }]))).labels).toEqual(['A & 😀!', 'B']);
  });

  it('finds a total that floating point has blurred', async () => {
    const { rows } = sheet('Data', 0.1, 0.2);
    expect((await read(workbook([{ name: 'Data', rows: [...rows, ['Total', 0.1 + 0.2]] }]))).total).toBe('0.3');
  });

  it('passes over notes and hidden sheets, and asks about the rest', async () => {
    const others = [
      { name: 'Notes', rows: [['Made in', 2024]] },
      { ...sheet('Old', 8, 9), state: 'hidden' },
    ];
    expect(await read(workbook([...others, sheet('May', 1, 5)]))).toMatchObject({
      sheet: 'May',
      sheets: ['Notes', 'Old', 'May'],
    });
    const bytes = workbook([...others, sheet('May', 1, 5), sheet('June', 3, 7)]);
    expect(await refusal(bytes)).toMatchObject({ field: 'sheet', choices: ['May', 'June'] });
    expect((await read(bytes, { sheet: 'JUNE' })).total).toBe('10');
    expect((await read(bytes, { sheet: '2' })).total).toBe('17');
    expect((await refusal(bytes, { sheet: 'July' })).message).toMatch(/no sheet "July"/);
  });

  it('says that it read hidden rows', async () => {
    const bytes = workbook([{ ...sheet('Data', 1, 5), hiddenRow: 3 }]);
    expect((await read(bytes)).warnings).toEqual(['Included 1 hidden row (line 3).']);
  });

  it.each([
    [{ attributes: 't="e"', xml: '<v>#DIV/0!</v>' }, '#DIV/0!'],
    [{ attributes: 't="b"', xml: '<v>1</v>' }, 'TRUE'],
    [{ xml: '<f>B2*2</f>' }, 'no saved result'],
  ])('refuses the cell %j', async (cell, text) => {
    expect(await refusal(workbook([sheet('Data', 4, cell, 9)]))).toMatchObject({
      line: 3,
      message: expect.stringContaining(text),
    });
  });

  it('is refused when it would unpack too large, whatever it declares', async () => {
    const padded = () => workbook([sheet('Data', 1, 5)], { 'xl/worksheets/sheet0.xml': ' '.repeat(200_000) });
    const tooLarge = { tooLarge: true, limit: LIMITS.bytes };
    expect(await refusal(declaring(padded(), LIMITS.bytes))).toMatchObject(tooLarge);
    expect(await refusal(declaring(padded(), 100))).toMatchObject(tooLarge);
  });

  it.each([
    [workbook([sheet('Data', 1, 5)]).subarray(0, 300), /damaged/],
    [workbook([sheet('Data', 1, 5)], { 'xl/worksheets/sheet0.xml': '<worksheet><row></worksheet>' }), /damaged/],
    [workbook([sheet('Data', 1, 5)], { 'xl/sharedStrings.xml': '<sst/>' }), /damaged/],
    [zipSync({ 'data.csv': strToU8('1\n2') }), /not an xlsx workbook/],
  ])('is refused when broken in way %#', async (bytes, message) => {
    expect((await refusal(bytes)).message).toMatch(message);
  });
});
