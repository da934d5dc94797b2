import type { ReadOptions } from '@ssr/contract';
import { InputError } from '../input-error.js';
import { isAmount } from '../items/amounts.js';
import { commonest } from '../table/commonest.js';
import { quoted } from '../wording.js';

export type DelimiterName = NonNullable<ReadOptions['delimiter']>;

/** The comma comes last, because it also occurs inside numbers and names. */
export const DELIMITERS = { tab: '\t', semicolon: ';', pipe: '|', comma: ',' } as const;
const ALL = Object.values<string>(DELIMITERS);

/** A delimiter is in the running if it occurs in this share of the rows that another one explains. */
export const ENOUGH = 0.6;
/** A fit is at most 1 for even rows, 2 for clean cells and this for a header. */
const HEADER_WEIGHT = 0.75;
const CLOSE = 0.4;

interface Fit {
  readonly delimiter: string;
  readonly score: number;
  readonly isClean: boolean;
  /** The number of rows in which it sets an amount apart. */
  readonly explained: number;
}

export function cellsOf(row: string, delimiter: string): string[] {
  return row.split(delimiter).map((cell) => cell.trim());
}

/** Whether another delimiter shows through: at the cell's edge, or by setting a number apart inside it. */
function isMuddled(cell: string, delimiter: string): boolean {
  // "1,2,3" may be a list of tags.
  if (isAmount(cell) || /^\d{1,4}(?:,\d{1,4})+$/.test(cell)) return false;
  return ALL.some((other) => {
    if (other === delimiter || !cell.includes(other)) return false;
    if (cell.startsWith(other) || cell.endsWith(other)) return true;
    // Prose has a space after its commas, and "Cola 1,5" has its only one inside a number.
    const pieces = cell.split(other === ',' ? /,(?! )/ : other);
    const isInNumber = other === ',' && pieces.length === 2 && /\d,\d/.test(cell);
    return pieces.length > 1 && !isInNumber && pieces.some((piece) => isAmount(piece.trim()));
  });
}

/** How well a delimiter explains all the rows: their widths, their cells and their header. */
function fitOf(rows: readonly string[], delimiter: string): Fit {
  const split = rows.map((row) => cellsOf(row, delimiter));
  const hasAmount = (cells: readonly string[]): boolean => cells.length > 1 && cells.some(isAmount);
  const data = split.filter((cells) => cells.length > 1 && cells.some((cell) => /\d/.test(cell)));
  const width = commonest(data.map(({ length }) => length));
  const even = data.filter(({ length }) => length === width);
  const cells = even.flat().filter((cell) => cell !== '');
  const cleanShare = cells.filter((cell) => !isMuddled(cell, delimiter)).length / Math.max(1, cells.length);
  const firstData = split.findIndex((row) => row.length === width && hasAmount(row));
  // A delimiter may end every row but the header, or the header alone.
  const fitsAsHeader = (row: readonly string[]): boolean =>
    row.filter((cell) => cell !== '').length > 1 &&
    Math.abs(row.length - width) <= Number(width > 3 || [row, split[firstData]].some((each) => each.at(-1) === ''));
  const hasHeader = firstData > 0 && split.slice(0, firstData).some((row) => !hasAmount(row) && fitsAsHeader(row));
  const evenShare = even.length / Math.max(1, rows.filter((row) => /\d/.test(row)).length);
  return {
    delimiter,
    score: evenShare + 2 * cleanShare + (hasHeader ? HEADER_WEIGHT : 0),
    isClean: cleanShare === 1,
    explained: split.filter(hasAmount).length,
  };
}

export function twoDelimiters(example: string, names: readonly DelimiterName[]): InputError {
  const message =
    `Rows such as ${quoted(example)} can be split in two ways. ` +
    `Set ${names.map((name) => `delimiter=${name}`).join(' or ')}, or add a header line.`;
  return new InputError(message, { field: 'delimiter', choices: [...names] });
}

/** `likeliest` sets numbers apart. It gives way to a delimiter that explains the file better, and if that is close the user is asked. */
export function weighDelimiters(rows: readonly string[], likeliest: string): string {
  const countWith = (delimiter: string): number => rows.filter((row) => row.includes(delimiter)).length;
  const others = ALL.filter((other) => other !== likeliest && countWith(other) >= ENOUGH * countWith(likeliest));
  if (others.length === 0) return likeliest;
  const lead = fitOf(rows, likeliest);
  const rivals = others.map((other) => fitOf(rows, other)).filter(({ isClean }) => isClean || !lead.isClean);
  const rival = rivals.sort((one, other) => other.score - one.score).at(0);
  if (!rival || rival.score <= lead.score - CLOSE) return likeliest;
  if (rival.score >= lead.score + CLOSE) return rival.delimiter;
  if (lead.isClean || rival.explained < ENOUGH * lead.explained) return likeliest;
  if (rival.isClean) return rival.delimiter;
  const names = (Object.keys(DELIMITERS) as (keyof typeof DELIMITERS)[]).filter((name) =>
    [likeliest, rival.delimiter].includes(DELIMITERS[name]),
  );
  throw twoDelimiters(
    rows.findLast((row) => row.includes(likeliest) && row.includes(rival.delimiter)) ?? rows[0],
    names,
  );
}
