import { LIMITS } from '@ssr/contract';
import { readItems } from './index.js';
import { faultOf, plain } from './testing/readings.js';

describe('readItems', () => {
  it('keeps every kind of value exact, in one unit', () => {
    const reading = readItems([0.1, 2n ** 70n, ' 1.50 ', 1e21, { label: 'a', value: '25e-3' }]);
    expect(reading.table).toEqual({
      values: [100n, 2n ** 70n * 1000n, 1500n, 10n ** 24n, 25n],
      scale: 3,
      labels: [null, null, null, null, 'a'],
      lines: null,
      indices: null,
    });
    expect(reading.summary).toEqual({ format: 'items', count: 5, total: '2180591620717411303425.625' });
  });

  it('takes a typed array', () => {
    expect(plain(readItems(BigUint64Array.of(3n, 4n))).values).toEqual(['3', '4']);
  });

  it('keeps zeros in place, and warns only where they are left out', () => {
    expect(plain(readItems([0, 1, '-0.0', 2]))).toMatchObject({
      values: ['0', '1', '0', '2'],
      warnings: ['Left out 2 zeros (items 0 and 2).'],
    });
    expect(readItems([0, 1, 2], { problem: 'partition' }).warnings).toEqual([]);
  });

  it('keeps a warning short', () => {
    const [warning] = readItems([1, 2, ...new Array(5000).fill(0)]).warnings;
    expect(warning).toBe('Left out 5,000 zeros (items 2, 3, 4, 5, 6, 7, 8, 9, 10, 11 and 4,990 more).');
  });

  it('skips negatives or drops their sign, on request', () => {
    expect(plain(readItems([1, -2, 3], { negatives: 'skip' }))).toMatchObject({ values: ['1', '3'], indices: [0, 2] });
    expect(plain(readItems([1, -2, 3], { negatives: 'absolute' }))).toMatchObject({
      values: ['1', '2', '3'],
      total: '6',
    });
  });

  it('reads written numbers once their convention is named', () => {
    expect(plain(readItems(['1.234,5', '7', 0.5], { decimal: 'comma' })).values).toEqual(['1234.5', '7', '0.5']);
  });

  it.each([
    [-2, /"-2" is negative.*negatives=skip.*negatives=absolute/],
    ['1,5', /not a plain decimal number/],
    ...['abc', '', '0x10', '1e', '.', NaN, Infinity, null, undefined, true, [1]].map((item) => [
      item,
      /is not a number/,
    ]),
    [{ label: 'a' }, /"value" is missing/],
    [{ value: 1, lable: 'a' }, /Did you mean "label"/],
    [{ value: 1, label: 5 }, /label must be a string/],
    [{ value: 1, label: 'x'.repeat(2001) }, /limit of 2,000 characters/],
    ...['1e999999999', '1e-999999999', '1e1000', '9'.repeat(1001), '9'.repeat(20_000), 10n ** 1000n].map((item) => [
      item,
      /limit of 1,000/,
    ]),
  ])('refuses bad item %#, and names it', async (item, message) => {
    const fault = await faultOf(() => readItems([1, item, 3]));
    expect(fault).toMatchObject({ field: 'items', item: 1, tooLarge: false, message: expect.stringMatching(message) });
  });

  it.each([[[]], [[5]], [[5, 0]], [undefined], ['1 2'], [{}]])('refuses %j as a list', async (items) => {
    expect((await faultOf(() => readItems(items))).field).toBe('items');
  });

  it('accepts what is exactly at a limit', () => {
    const label = '😀'.repeat(2000);
    expect(readItems(['9'.repeat(1000), { label, value: '1e999' }]).table.labels).toEqual([null, label]);
    expect(readItems(['9'.repeat(998), '0.01']).table.scale).toBe(2);
    expect(readItems(new Array(LIMITS.items).fill(1)).summary.count).toBe(LIMITS.items);
  });

  it('counts digits after scaling', async () => {
    expect(await faultOf(() => readItems(['0.001', '9'.repeat(998)]))).toMatchObject({
      item: 1,
      limit: 1000,
      message: expect.stringContaining('3 decimal places of item 0'),
    });
  });

  it('refuses too many items, and too many digits in all, as too large', async () => {
    const many = await faultOf(() => readItems(new Array(LIMITS.items + 1)));
    expect(many).toMatchObject({ limit: LIMITS.items, tooLarge: true });
    const long = await faultOf(() => readItems([...new Array(250_000).fill(1), '1e-900']));
    expect(long).toMatchObject({ limit: LIMITS.digitsInAll, tooLarge: true });
  });

  it('lets no control code into a message', async () => {
    const { message } = await faultOf(() => readItems([1, `\x1b[2J\u202e\x9b${'x'.repeat(500)}`]));
    expect(message).toMatch(/^Item 1: "\\u001b\[2J\\u202e\\u009bx+…" is not a number\.$/);
  });
});
