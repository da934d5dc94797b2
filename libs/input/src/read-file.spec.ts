import { readFileSync } from 'node:fs';
import { LIMITS } from '@ssr/contract';
import fc from 'fast-check';
import { decimalText, InputError } from './index.js';
import { ENCODINGS, layOut, saved, styles, tables, written } from './testing/random-tables.js';
import { read, refusal } from './testing/readings.js';
import { workbook } from './testing/workbook.js';

const RUNS = { seed: 6, numRuns: 300 };

/** A bad value may hide that a balance is one, and then the user is asked for the column first. */
const unbalanced = tables.map((table) => ({ ...table, columns: table.columns.filter((name) => name !== 'Balance') }));

describe('readFile', () => {
  it('reads back a random table, saved as text in a random convention', async () => {
    const readsBack = async (table, style) => {
      const { rows, expected } = layOut(table, (cents) => written(cents, style));
      const { unit, isDuration } = style.notation;
      const reading = await read(saved(rows, style));
      expect(reading).toMatchObject(expected);
      expect([reading.unit, reading.isDuration]).toEqual([unit, isDuration]);
    };
    await fc.assert(fc.asyncProperty(tables, styles, readsBack), RUNS);
  });

  it('reads back a random table, saved as xlsx', async () => {
    const readsBack = async (table) => {
      const { rows, expected } = layOut(table, (cents) => Number(decimalText(cents, 2)));
      expect(await read(workbook([{ name: 'Data', rows }]))).toMatchObject(expected);
    };
    await fc.assert(fc.asyncProperty(tables, readsBack), { ...RUNS, numRuns: 60 });
  });

  it('names the line of a bad value, wherever it is', async () => {
    const isNamed = async (table, style, place, bad) => {
      // Of two values in two units, neither is the odd one.
      fc.pre(bad !== '12x' || table.items.length > 2 || !style.notation.unit);
      const { rows, expected } = layOut(table, (cents) => written(cents, style));
      const line = expected.lines[place % expected.lines.length];
      rows[line - 1][table.columns.indexOf('Amount')] = bad;
      expect(await refusal(saved(rows, style))).toMatchObject({ line, message: expect.stringContaining(bad) });
    };
    const bad = fc.constantFrom('n/a', 'unknown', '12x', '#REF!', '1.2.3');
    await fc.assert(fc.asyncProperty(unbalanced, styles, fc.nat(), bad, isNamed), RUNS);
  });

  it('names a value in another unit, wherever it is', async () => {
    const isNamed = async (table, style, place) => {
      const { rows, expected } = layOut(table, (cents) => written(cents, style));
      const line = expected.lines[place % expected.lines.length];
      rows[line - 1][table.columns.indexOf('Amount')] = '12 lb';
      expect(await refusal(saved(rows, style))).toMatchObject({
        line,
        message: expect.stringMatching(/"lb".*one unit/),
      });
    };
    const longer = unbalanced.filter(({ items }) => items.length > 2);
    await fc.assert(fc.asyncProperty(longer, styles, fc.nat(), isNamed), { ...RUNS, numRuns: RUNS.numRuns / 3 });
  });

  it('answers any text with a reading or an InputError', async () => {
    const pieces = [
      '1',
      '20',
      '345',
      '0',
      '.',
      ',',
      ';',
      '\t',
      ' ',
      '  ',
      '\n',
      '\n',
      '"',
      '#',
      '-',
      'a',
      'Total',
      '[',
      ']',
      '{',
      '2020',
      ...[':', '=', 'kg', '}', '1. ', "'", '--', '\u200f'],
    ];
    const texts = fc.array(fc.constantFrom(...pieces), { maxLength: 30, size: 'max' }).map((parts) => parts.join(''));
    const options = fc.constantFrom(
      {},
      {},
      { column: '2' },
      { column: 'all' },
      { decimal: 'comma' },
      { labelColumn: '1' },
      { delimiter: 'space' },
      { delimiter: 'colon', spreadColumn: '1' },
    );
    const isOrderly = (text, chosen) =>
      read(text, chosen).then(
        ({ values }) => values.length >= 2,
        (error) => error instanceof InputError,
      );
    await fc.assert(fc.asyncProperty(texts, options, isOrderly), { ...RUNS, numRuns: 2000 });
  });

  it('refuses a file past the size limit', async () => {
    expect(await refusal(new Uint8Array(LIMITS.bytes + 1))).toMatchObject({ limit: LIMITS.bytes, tooLarge: true });
  });

  describe.each(['estate.csv', 'weights.txt', 'test-suites.json'])('on examples/%s', (name) => {
    const text = readFileSync(`examples/${name}`, 'utf8');

    it.each(Object.keys(ENCODINGS))(
      'gives the same reading in %s, with Windows line ends and padding',
      async (encoding) => {
        expect(await read(ENCODINGS[encoding](`${text.replaceAll('\n', ' \r\n')}\r\n`))).toEqual(await read(text));
      },
    );
  });
});
