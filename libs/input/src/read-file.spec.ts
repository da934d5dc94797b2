import { readFileSync } from 'node:fs';
import { LIMITS } from '@ssr/contract';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { decimalText, InputError } from './index.js';
import { read, refusal } from './testing/readings.js';
import { workbook } from './testing/workbook.js';

const WORDS = ['Oak', 'Zoë', "O'Neil", 'Smith, J', '5" nail', 'a;b', 'Müller', 'No 7', '=SUM(A1)', 'Ltd.', '50% off'];
const CONVENTIONS = [
  ['', '.'],
  [',', '.'],
  ["'", '.'],
  ['', ','],
  ['.', ','],
  [' ', ','],
  ['\u00a0', ','],
];
const ENCODINGS = {
  utf8: (text) => Buffer.from(text),
  utf8WithMark: (text) => Buffer.from(`\ufeff${text}`),
  utf16le: (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  utf16be: (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  windows1252: (text) => iconv.encode(text, 'windows-1252'),
};
const OTHER_COLUMNS = {
  Date: (row) => `${10 + row}/04/2017`,
  Year: (row) => String(1990 + ((7 * row) % 30)),
  'No.': (row) => String(row + 1),
  'Invoice ID': (row) => String(10_007 + 131 * row * row),
};

const tables = fc.record({
  items: fc.array(
    fc.record({
      label: fc.array(fc.constantFrom(...WORDS), { minLength: 1, maxLength: 3 }).map((words) => words.join(' ')),
      cents: fc.oneof(fc.bigInt(1n, 99_999n), fc.bigInt(1n, 10n ** 12n)),
      isAfterGap: fc.boolean(),
    }),
    { minLength: 2, maxLength: 12 },
  ),
  columns: fc
    .subarray(Object.keys(OTHER_COLUMNS))
    .chain((others) => fc.shuffledSubarray(['Name', 'Amount', ...others], { minLength: others.length + 2 })),
  letterCase: fc.constantFrom('toString', 'toUpperCase', 'toLowerCase'),
  title: fc.constantFrom(null, 'Payments', 'Report for 2017'),
  hasTotal: fc.boolean(),
});

const styles = fc.record({
  convention: fc.constantFrom(...CONVENTIONS),
  currency: fc.constantFrom('#', '$#', '£ #', '# €', '# EUR'),
  delimiter: fc.constantFrom(',', ';', '\t', '|', 'aligned'),
  padding: fc.constantFrom('', ' '),
  quotesAll: fc.boolean(),
  lineEnd: fc.constantFrom('\n', '\r\n', '\r'),
  encoding: fc.constantFrom(...Object.keys(ENCODINGS)),
});

/** The rows of a table, with its numbers written by `write`, and the reading that they should give. */
function layOut({ items, columns, letterCase, title, hasTotal }, write) {
  const rows = [...(title ? [[title], []] : []), columns.map((name) => name[letterCase]())];
  const lines = items.map(({ label, cents, isAfterGap }, at) => {
    if (isAfterGap) rows.push([]);
    return rows.push(columns.map((name) => ({ Name: label, Amount: write(cents) })[name] ?? OTHER_COLUMNS[name](at)));
  });
  const sum = items.reduce((total, { cents }) => total + cents, 0n);
  if (hasTotal) rows.push(columns.map((name) => ({ Name: 'Total', Amount: write(sum) })[name] ?? ''));
  const expected = {
    values: items.map(({ cents }) => decimalText(cents, 2)),
    labels: items.map(({ label }) => label),
    lines,
    total: decimalText(sum, 2),
    column: 'Amount'[letterCase](),
    warnings: hasTotal ? [expect.stringContaining('total row')] : [],
  };
  return { rows, expected };
}

function written(cents, { convention: [gap, mark], currency }) {
  const whole = String(cents / 100n).replace(/\B(?=(\d{3})+$)/g, gap);
  return currency.replace('#', () => whole + mark + String(cents % 100n).padStart(2, '0'));
}

function saved(rows, { delimiter, padding, quotesAll, lineEnd, encoding }) {
  const cellOf = (text) =>
    quotesAll || text.includes(delimiter) || text.includes('"') ? `"${text.replaceAll('"', '""')}"` : text;
  const lineOf = (cells) =>
    delimiter === 'aligned'
      ? cells.map((text) => text.padEnd(36)).join('')
      : cells.map(cellOf).join(padding + delimiter + padding);
  return ENCODINGS[encoding](rows.map(lineOf).join(lineEnd));
}

const RUNS = { seed: 6, numRuns: 300 };

describe('readFile', () => {
  it('reads back a random table, saved as text in a random convention', async () => {
    const readsBack = async (table, style) => {
      const { rows, expected } = layOut(table, (cents) => written(cents, style));
      expect(await read(saved(rows, style))).toMatchObject(expected);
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
      const { rows, expected } = layOut(table, (cents) => written(cents, style));
      const line = expected.lines[place % expected.lines.length];
      rows[line - 1][table.columns.indexOf('Amount')] = bad;
      expect(await refusal(saved(rows, style))).toMatchObject({ line, message: expect.stringContaining(bad) });
    };
    const bad = fc.constantFrom('n/a', 'unknown', '12x', '#REF!', '1.2.3');
    await fc.assert(fc.asyncProperty(tables, styles, fc.nat(), bad, isNamed), RUNS);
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
    ];
    const texts = fc.array(fc.constantFrom(...pieces), { maxLength: 30, size: 'max' }).map((parts) => parts.join(''));
    const options = fc.constantFrom(
      {},
      {},
      { column: '2' },
      { column: 'all' },
      { decimal: 'comma' },
      { labelColumn: '1' },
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
