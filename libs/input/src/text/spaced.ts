import { LIMITS } from '@ssr/contract';
import { lineError } from '../input-error.js';
import { isNumber } from '../items/number-text.js';
import { commonest } from '../table/commonest.js';
import type { Table } from '../table/table.js';
import { quoted } from '../wording.js';
import { eachLine, isRowComment, rowTooLong, singleColumn, unquoted, type Line } from './lines.js';

type Split = (text: string, line: number) => string[];

export function splitAtGaps(text: string): string[] {
  return text.trim().split(/ {2,}/);
}

export function splitAtSpaces(text: string): string[] {
  return text.trim().split(/ +/);
}

function tableOf(text: string, split: Split): Table {
  return {
    format: 'text',
    pointTrust: 'unknown',
    delimiter: ' ',
    eachRow(visit) {
      eachLine(text, (whole, line) => {
        if (isRowComment(whole)) return true;
        if (whole.length > LIMITS.rowCharacters) throw rowTooLong(line);
        const content = whole.split(/\s#\s/, 1)[0];
        return visit(split(content, line).map(unquoted), line);
      });
    },
  };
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

function numbersAtEnd(words: readonly string[]): number {
  return words.length - 1 - words.findLastIndex((word) => !isNumber(word));
}

/** Rows such as "Lake cabin 168000": a label of any number of words, then numbers. */
export function labelledLines(text: string, sample: readonly Line[]): Table {
  const rows = sample.map((row) => splitAtSpaces(row.text)).filter((words) => numbersAtEnd(words) > 0);
  if (rows.every((words) => words.length === rows[0].length && numbersAtEnd(words) === numbersAtEnd(rows[0]))) {
    return tableOf(text, splitAtSpaces);
  }
  // Ragged rows that open with numbers are a list with faults in it, which a single column reports.
  if (2 * rows.filter(([first]) => isNumber(first)).length > rows.length) return singleColumn(text);
  const count = Math.min(...rows.map(numbersAtEnd));
  return tableOf(text, (content, line) => {
    const words = splitAtSpaces(content);
    if (words.length <= count) return numbersAtEnd(words) > 0 ? ['', ...words] : [words.join(' ')];
    const longer = words.slice(-count - 1, words.length - count + 1).join(' ');
    if (isNumber(longer)) {
      const cause = `it is unclear whether ${quoted(longer)} is one number. Put a tab or two spaces after the label.`;
      throw lineError(line, cause);
    }
    return [words.slice(0, -count).join(' '), ...words.slice(-count)];
  });
}
