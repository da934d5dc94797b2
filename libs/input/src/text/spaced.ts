import type { Cell } from '../cell.js';
import { lineError } from '../input-error.js';
import { isAmount } from '../items/amounts.js';
import { isNumber } from '../items/number-text.js';
import { commonest } from '../table/commonest.js';
import type { Table } from '../table/table.js';
import { quoted } from '../wording.js';
import { linesTable, singleColumn, type Line } from './lines.js';

type Split = (text: string, line: number) => string[];
/** `isNumber`, or `isAmount` where units and durations count. */
export type ValueTest = (cell: Cell) => boolean;

const MOST_VALUE_WORDS = 3;
const BRACKETS = /^[([](.*[\p{L}\d])[)\]]$/u;
const TWO_PAIRS = /: \d[\d.,]{0,40};? +\p{L}[^:\d]{0,100}: \d[\d.,]{0,40}$/u;
const JOINED = /(?<=\D:)(?=[^:\s]{1,100}$)/;

export function splitAtGaps(text: string): string[] {
  return text.trim().split(/ {2,}/);
}

export function splitAtSpaces(text: string): string[] {
  return text.trim().split(/ +/);
}

/** The words of a line, of which "12 €" at its end is one. If units count, so are "2210 mAh" and "(1m 30s)". */
export function wordsOf(text: string, isValue: ValueTest): string[] {
  const words = splitAtSpaces(text);
  if (isValue === isAmount) {
    for (let count = Math.min(MOST_VALUE_WORDS, words.length); count > 0; count--) {
      const tail = words.slice(-count).join(' ').replace(BRACKETS, '$1');
      if (!/\d \d/.test(tail) && isAmount(tail) && !isNumber(tail)) return [...words.slice(0, -count), tail];
    }
  }
  const priced = words.slice(-2).join(' ');
  return words.length > 2 && /\d [^\d)-]+$/.test(priced) && isNumber(priced) ? [...words.slice(0, -2), priced] : words;
}

function tableOf(text: string, split: Split): Table {
  return linesTable(text, (whole, line) => split(whole.split(/\s#\s/, 1)[0], line));
}

/** Where each column starts: after two or more places that are blank in every row. */
function columnStarts(rows: readonly Line[]): number[] {
  const isInked: string[] = new Array<string>(Math.max(...rows.map(({ text }) => text.length))).fill(' ');
  for (const { text } of rows) for (let at = 0; at < text.length; at++) if (text[at] !== ' ') isInked[at] = 'x';
  return Array.from(isInked.join('').matchAll(/x+(?: x+)*/g), ({ index }) => index);
}

/** Columns set apart by two or more spaces. Null if the rows neither agree nor line up. */
export function alignedTable(text: string, sample: readonly Line[]): Table | null {
  const rows = sample.filter((row) => splitAtGaps(row.text).length > 1);
  const widths = rows.map((row) => splitAtGaps(row.text).length);
  const starts = columnStarts(rows);
  if (starts.length < commonest(widths)) {
    const isRagged = sample.some((row) => row.line > rows[0].line && splitAtGaps(row.text).length !== widths[0]);
    return isRagged ? null : tableOf(text, splitAtGaps);
  }
  return tableOf(text, (content, line) => {
    const cells = splitAtGaps(content);
    if (cells.length === starts.length || line < rows[0].line) return cells;
    // A cell is blank, or has run into the next: only its place on the line can tell.
    const placed = starts.map(() => '');
    for (const { 0: word, index } of content.matchAll(/[^ ]+/g)) {
      const column = Math.max(
        0,
        starts.findLastIndex((start) => start < index + word.length),
      );
      placed[column] += placed[column] === '' ? word : ` ${word}`;
    }
    return placed;
  });
}

/** Rows such as "Lake cabin 168000": a label of any number of words, then numbers. */
export function labelledLines(text: string, sample: readonly Line[], isValue: ValueTest): Table {
  const numbersAtEnd = (words: readonly string[]): number =>
    words.length - 1 - words.findLastIndex((word) => !isValue(word));
  // Far down a list of "North: 1510", one line may lack its space.
  const hasColons = 2 * sample.filter((row) => row.text.includes(': ')).length > sample.length;
  const split = (content: string): string[] =>
    wordsOf(hasColons ? content.trimEnd().replace(JOINED, ' ') : content, isValue);
  const rows = sample.map((row) => split(row.text)).filter((words) => numbersAtEnd(words) > 0);
  // In "Ann age: 30 score: 12" the names repeat, and so they are those of columns.
  const hasOwnNames = hasColons && new Set(rows.map((words) => words.at(-2))).size > 1;
  const crowded = hasOwnNames ? sample.find((row) => TWO_PAIRS.test(row.text)) : undefined;
  if (crowded) {
    throw lineError(
      crowded.line,
      `${quoted(crowded.text.trim())} holds more than one name and value. Put each on a line of its own.`,
    );
  }
  if (rows.every((words) => words.length === rows[0].length && numbersAtEnd(words) === numbersAtEnd(rows[0]))) {
    const isPair = rows.at(0)?.length === 2 && numbersAtEnd(rows[0]) === 1;
    return tableOf(text, (content) => {
      // A label that the sample did not show may be longer.
      const words = split(content);
      return isPair && words.length > 2 && numbersAtEnd(words) === 1
        ? [words.slice(0, -1).join(' '), ...words.slice(-1)]
        : words;
    });
  }
  // Ragged rows that open with numbers are a list with faults in it, which a single column reports.
  const opensWithNumber = ([first]: readonly string[]): boolean => isNumber(first) && first !== '-';
  if (isValue === isNumber && 2 * rows.filter(opensWithNumber).length > rows.length) return singleColumn(text);
  const count = Math.min(...rows.map(numbersAtEnd));
  return tableOf(text, (content, line) => {
    const words = split(content);
    if (words.length <= count) return numbersAtEnd(words) > 0 ? ['', ...words] : [words.join(' ')];
    const longer = words.slice(-count - 1, words.length - count + 1).join(' ');
    if (isValue(longer)) {
      const cause = `it is unclear whether ${quoted(longer)} is one number. Put a tab or two spaces after the label.`;
      throw lineError(line, cause);
    }
    return [words.slice(0, -count).join(' '), ...words.slice(-count)];
  });
}

/** Rows such as "3:41 Intro" or "20kg flour". After a plain number, a word may be its unit, so those are not read. */
export function valueFirstLines(text: string, sample: readonly Line[]): Table | null {
  const split = (content: string): string[] => {
    const [first, ...rest] = splitAtSpaces(content);
    return [first, rest.join(' ')];
  };
  const fitting = sample
    .map((row) => split(row.text))
    .filter(([first, rest]) => rest !== '' && isAmount(first) && !isNumber(first));
  return fitting.length > 1 && fitting.length >= sample.length - 1 ? tableOf(text, split) : null;
}
