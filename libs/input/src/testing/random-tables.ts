import fc from 'fast-check';
import iconv from 'iconv-lite';
import { decimalText } from '../index.js';

const WORDS = ['Oak', 'Zoë', "O'Neil", 'Smith, J', '5" nail', 'a;b', 'Müller', 'No 7', '=SUM(A1)', 'Ltd.', '50% off'];
/** The last is no word that the reader knows. */
const TOTALS = ['Total', 'Gesamt', 'Totaal', 'Итого', '合计金额', 'المجموع', 'Yekun'];
const CONVENTIONS = [
  ['', '.'],
  [',', '.'],
  ["'", '.'],
  ['', ','],
  ['.', ','],
  [' ', ','],
  ['\u00a0', ','],
];
const NOTATIONS = [
  ...['#', '#', '$#', '£ #', '# €', '# EUR', 'CHF#', 'AED #', "'# USD", '\u200fد.إ.\u200f#'].map((pattern) => ({
    pattern,
  })),
  { pattern: '# mAh', unit: 'mAh' },
  { pattern: '#kg', unit: 'kg' },
  { pattern: '#', unit: 's', isDuration: true },
];
export const ENCODINGS = {
  utf8: (text) => Buffer.from(text),
  utf8WithMark: (text) => Buffer.from(`\ufeff${text}`),
  utf16le: (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  utf16be: (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  windows1252: (text) =>
    /[\u0400-\u2000\u200f\u4e00-\u9fff]/.test(text) ? Buffer.from(text) : iconv.encode(text, 'windows-1252'),
};
const OTHER_COLUMNS = {
  Date: (row) => `${10 + row}/04/2017`,
  Time: (row) => `${10 + row}:15`,
  Year: (row) => String(1990 + ((7 * row) % 30)),
  'No.': (row) => String(row + 1),
  'Invoice ID': (row) => String(10_007 + 131 * row * row),
};
const KEY_COLUMNS = ['Date', 'Year', 'No.', 'Invoice ID'];
const OPENING_CENTS = 50_000n;

export const tables = fc.record({
  items: fc.array(
    fc.record({
      label: fc.array(fc.constantFrom(...WORDS), { minLength: 1, maxLength: 3 }).map((words) => words.join(' ')),
      cents: fc.oneof(fc.bigInt(1n, 99_999n), fc.bigInt(1n, 10n ** 11n)),
      isAfterGap: fc.boolean(),
    }),
    { minLength: 2, maxLength: 12 },
  ),
  columns: fc
    .subarray([...Object.keys(OTHER_COLUMNS), 'Balance'])
    .chain((others) => fc.shuffledSubarray(['Name', 'Amount', ...others], { minLength: others.length + 2 })),
  isNewestFirst: fc.boolean(),
  letterCase: fc.constantFrom('toString', 'toUpperCase', 'toLowerCase'),
  title: fc.constantFrom(null, 'Payments', 'Report for 2017'),
  total: fc.option(fc.constantFrom(...TOTALS), { freq: 3 }),
});

export const styles = fc.record({
  convention: fc.constantFrom(...CONVENTIONS),
  notation: fc.constantFrom(...NOTATIONS),
  delimiter: fc.constantFrom(',', ';', '\t', '|', 'aligned'),
  padding: fc.constantFrom('', ' '),
  /** Shops end an id with a tab, so that a spreadsheet keeps it as text. */
  guardsIds: fc.boolean(),
  quotesAll: fc.boolean(),
  lineEnd: fc.constantFrom('\n', '\r\n', '\r'),
  encoding: fc.constantFrom(...Object.keys(ENCODINGS)),
});

const sumOf = (items) => items.reduce((total, { cents }) => total + cents, 0n);

/** The rows of a table, with its numbers written by `write`, and the reading that they should give. */
export function layOut({ items, columns, isNewestFirst, letterCase, title, total }, write) {
  const rows = [...(title ? [[title], []] : []), columns.map((name) => name[letterCase]())];
  const lines = items.map(({ label, cents, isAfterGap }, at) => {
    if (isAfterGap) rows.push([]);
    const balance = OPENING_CENTS + sumOf(isNewestFirst ? items.slice(at) : items.slice(0, at + 1));
    const own = { Name: label, Amount: write(cents), Balance: write(balance) };
    return rows.push(columns.map((name) => own[name] ?? OTHER_COLUMNS[name](at)));
  });
  const sum = sumOf(items);
  // An unknown word makes a total only in a row that lacks a date or an id.
  const hasTotal = total !== null && (total !== TOTALS.at(-1) || columns.some((name) => KEY_COLUMNS.includes(name)));
  if (hasTotal) rows.push(columns.map((name) => ({ Name: total, Amount: write(sum) })[name] ?? ''));
  const last = items.at(-1).cents;
  const miss = 2n * last - sum;
  const isSumByChance = ({ cents }, at) => (at === 0 ? 2n * cents === sum : cents === sumOf(items.slice(0, at)));
  const mayBeTotal =
    items.length > 2 && ((!hasTotal && 20n * (miss < 0n ? -miss : miss) <= sum - last) || items.some(isSumByChance));
  const warnings = [
    ...(columns.includes('Balance') ? [expect.stringContaining('running balance')] : []),
    ...(hasTotal ? [expect.stringContaining('total row')] : []),
  ];
  const expected = {
    values: items.map(({ cents }) => decimalText(cents, 2)),
    labels: items.map(({ label }) => label),
    lines,
    total: decimalText(sum, 2),
    column: 'Amount'[letterCase](),
    warnings: mayBeTotal ? expect.arrayContaining(warnings) : warnings,
  };
  return { rows, expected };
}

export function written(cents, { convention: [gap, mark], notation: { pattern, isDuration } }) {
  const twoDigits = (part) => String(part).padStart(2, '0');
  const units = cents / 100n;
  const whole = isDuration
    ? `${units / 3600n}:${twoDigits((units / 60n) % 60n)}:${twoDigits(units % 60n)}`.replace(/^0:/, '')
    : String(units).replace(/\B(?=(\d{3})+$)/g, gap);
  return pattern.replace('#', () => whole + mark + twoDigits(cents % 100n));
}

export function saved(rows, { delimiter, padding, guardsIds, quotesAll, lineEnd, encoding }) {
  const guard = guardsIds && delimiter !== '\t' ? '\t' : '';
  const cellOf = (plain) => {
    const text = /^\d{5}$/.test(plain) ? plain + guard : plain;
    return quotesAll || text.includes(delimiter) || text.includes('"') ? `"${text.replaceAll('"', '""')}"` : text;
  };
  const lineOf = (cells) =>
    delimiter === 'aligned'
      ? cells.map((text) => text.padEnd(36)).join('')
      : cells.map(cellOf).join(padding + delimiter + padding);
  return ENCODINGS[encoding](rows.map(lineOf).join(lineEnd));
}
