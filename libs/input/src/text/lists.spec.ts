import { LIMITS } from '@ssr/contract';
import fc from 'fast-check';
import { read, refusal } from '../testing/readings.js';

describe('a plain list', () => {
  it.each([
    ['1 2 3', '1 2 3'],
    ['100,200,300', '100 200 300'],
    ['3, 5 8\n13,21', '3 5 8 13 21'],
    ['10,\n20,\n30', '10 20 30'],
    ['"1","2"', '1 2'],
    ['1,5; 1 234,5; 3', '1.5 1234.5 3'],
    ['1,234.5 2,000 7', '1234.5 2000 7'],
    ['# grams\n10 # first\n\n 20\r30', '10 20 30'],
    ['2019\n2020\n2021\n\n', '2019 2020 2021'],
    ['year\n2019\n2020\n2021', '2019 2020 2021'],
    ['1\n2\n3\n4.0', '1 2 3 4'],
    ['12,50\n7,05', '12.5 7.05'],
    ['Amount\n1,5\n2,25', '1.5 2.25'],
    ['1,234\n1,234,567', '1234 1234567'],
    ['1.234,56\n99', '1234.56 99'],
    ['1 234,56\n7,5', '1234.56 7.5'],
    ['1 234 567\n12 345', '1234567 12345'],
    ['12,50 €\n3,10 €', '12.5 3.1'],
    ['0.125\n1.250', '0.125 1.25'],
    [`${'9'.repeat(1000)}\n1`, `${'9'.repeat(1000)} 1`],
  ])('reads %j', async (text, values) => {
    expect(await read(text)).toMatchObject({ format: 'list', values: values.split(' '), warnings: [] });
  });

  it.each([
    ['1 2 3\n4 5 6', '21', /all 3 numbers of each line/],
    ['My weights\n1 2 3 4', '10', /Skipped 1 line of text/],
    ['abc\n10\n30', '40', /Took "abc" \(line 1\) as the heading/],
    ['1,,3,4', '8', /blank values \(line 1\)/],
    ['1.234\n950', '951.234', /as a decimal point/],
    ['1 10\n2 20\n3 35', '65', /only column 2/],
    ['1,250.00\n2,310.50\n3,120.75', '6681.25', /Set column=2/],
    ['$5\n€7', '12', /more than one currency/],
    ['Amount\n1\n2\n3\n5\n9\n20', '40', /Kept the last value \(line 7\)/],
  ])('says what it assumed of %j', async (text, total, warning) => {
    expect(await read(text)).toMatchObject({ total, warnings: [expect.stringMatching(warning)] });
  });

  it.each([
    ['12,5\n7,25', 'decimal', { decimal: 'comma' }, '19.75'],
    ['12,5\n7,25', 'decimal', { column: 'all' }, '49'],
    ['12,5\n7,25', 'decimal', { column: '2' }, '30'],
    ['1,234\n5,678', 'decimal', { decimal: 'point' }, '6912'],
    ['1,234\n5,678', 'decimal', { decimal: 'comma' }, '6.912'],
    ['1 234\n12 345', 'decimal', { decimal: 'point' }, '13579'],
    ['1 234\n12 345', 'decimal', { column: 'all' }, '592'],
    ['5 9\n7 2\n4 4', 'column', { column: 'all' }, '31'],
    ['5\t9\n7\t2', 'column', { column: '1' }, '12'],
  ])('asks about %j by %s, and %j settles it', async (text, field, options, total) => {
    expect(await refusal(text)).toMatchObject({ field, choices: expect.any(Array) });
    expect((await read(text, options)).total).toBe(total);
  });

  it('takes rows of numbers for a table when the file is named as one', async () => {
    expect((await refusal('1,7,3\n4,5,9', { fileName: 'a.CSV' })).field).toBe('column');
    expect((await refusal('1,7,3\n4,5,9', { contentType: 'text/csv' })).field).toBe('column');
  });

  it.each([
    ['10\nabc\n30', 2, 'abc'],
    ['10\n#N/A\n30', 2, '#N/A'],
    ['NaN\n10\n30', 1, 'NaN'],
    ['10\n1234567:9\n30', 2, '1234567:9'],
    ['1O0\n10\n30', 1, '1O0'],
    ['1 2 abc 4', 1, 'abc'],
    ['x 1 2\n3 4\n5 6 7', 1, 'x'],
    ['1 2 3\n4 x 6\n7 8', 2, 'x'],
    ['10\n20 g\n5', 2, '20 g'],
    ['5%\n6', 1, '5%'],
  ])('names the fault in %j', async (text, line, cell) => {
    expect(await refusal(text)).toMatchObject({ line, message: expect.stringContaining(`Line ${line}: "${cell}"`) });
  });

  it.each(['', ' \n', '# nothing', '5', '5\n0'])('needs two items, unlike %j', async (text) => {
    expect((await refusal(text)).message).toMatch(/least two items/);
  });

  it('reads integers of any size, with or without the fast path', async () => {
    const nearEdge = fc
      .tuple(fc.constantFrom(31n, 32n, 53n, 63n, 64n), fc.bigInt(-2n, 2n))
      .map(([bits, off]) => 2n ** bits + off);
    const integers = fc.array(fc.oneof(nearEdge, fc.bigInt(1n, 2n ** 64n)), { minLength: 2, maxLength: 6 });
    const readsBack = async (values, end, isEnded) => {
      const reading = await read(values.join(end) + (isEnded ? end : ''));
      expect(reading).toMatchObject({ values: values.map(String), lines: values.map((_, at) => at + 1) });
    };
    const property = fc.asyncProperty(integers, fc.constantFrom('\n', '\r\n', '\r'), fc.boolean(), readsBack);
    await fc.assert(property, { seed: 2, numRuns: 300 });
  });

  it.each([
    ['1\n', LIMITS.items],
    ['1 ', LIMITS.items],
    ['\n', LIMITS.lines],
  ])('stops at the limit when %j repeats', async (text, limit) => {
    expect(await refusal(text.repeat(limit + 1))).toMatchObject({ limit, tooLarge: true });
  });
});

describe('a pasted list', () => {
  it.each([
    ['1. 2210\n2. 1985', '2210 1985'],
    ['1.\t1,250.50\n1.\t310\n1.\t7', '1250.5 310 7'],
    ['(1) 2210\n(2) 1985\n(3) 5', '2210 1985 5'],
    ['1 - 2210\n2 - 1985\n4 - 5', '2210 1985 5'],
    ['9. 12,50 €\n10. 3,10 €', '12.5 3.1'],
    ['1. Ann 1510\n2. Bob Smith 1325', '1510 1325'],
    ['{4, 9, 2.5}', '4 9 2.5'],
    ['int sizes[] = {1,2,3,\n4,5,7};', '1 2 3 4 5 7'],
    ['{1,5; 2,25}', '1.5 2.25'],
    ['(100,200,350)', '100 200 350'],
    ['[1 2 9]', '1 2 9'],
    ['{20 kg, 5 kg}', '20 5'],
  ])('may be %j', async (text, values) => {
    expect(await read(text)).toMatchObject({ values: values.split(' '), warnings: [] });
  });

  it('keeps its lines, and may have its column named', async () => {
    expect((await read('S = {\n4,\n9\n}')).lines).toEqual([2, 3]);
    expect((await read('1. 2210\n2. 1985\n3. 7', { column: '2' })).total).toBe('4202');
    expect((await refusal('{1, 2,\nx}')).message).toMatch(/^Line 2: "x" is not a number/);
  });

  it('may have dashes for bullets, unless negatives are expected', async () => {
    expect(await read('- 5\n- 7')).toMatchObject({ total: '12', warnings: [expect.stringContaining('bullet')] });
    expect((await refusal('- 5\n- 7', { negatives: 'skip' })).message).toMatch(/2 negative values/);
  });
});
