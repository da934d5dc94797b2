import { LIMITS } from '@ssr/contract';
import { lineError, type InputError } from '../input-error.js';
import type { Table } from '../table/table.js';
import { counted } from '../wording.js';

export interface Line {
  readonly text: string;
  readonly line: number;
}

const SAMPLE_LINES = 500;
const SAMPLE_CHARACTERS = 2 ** 16;
/** These open like a comment, but stand where a number should. */
const SPREADSHEET_ERROR = /^#(?:N\/?[AV]\b|(?:REF|DIV\/0|VALUE|NAME|NUM|NULL|SPILL|CALC|ERROR|WERT|BEZUG|VALEUR)[!?])/;
const TRAILING_COMMENT = /\s#/;
const QUOTED = /^"([^"]*)"$/;

export function rowTooLong(line: number): InputError {
  const limit = LIMITS.rowCharacters;
  return lineError(line, `the row is longer than the limit of ${counted(limit)} characters.`, { limit });
}

/** Visits each line that is not blank, until `visit` returns false. */
export function eachLine(text: string, visit: (text: string, line: number) => boolean): void {
  for (let start = 0, line = 1; start < text.length; line++) {
    let end = text.indexOf('\n', start);
    if (end < 0) end = text.length;
    const content = text.slice(start, end);
    if (content.trim() !== '' && !visit(content, line)) return;
    start = end + 1;
  }
}

/** A line of a plain list, less its comment and any separator left at its end. */
export function listContent(line: string): string {
  let content = line.trim();
  if (content.includes('#')) {
    if (content.startsWith('#')) return SPREADSHEET_ERROR.test(content) ? content : '';
    const comment = content.search(TRAILING_COMMENT);
    if (comment >= 0 && !SPREADSHEET_ERROR.test(content.slice(comment + 1)))
      content = content.slice(0, comment).trimEnd();
  }
  return content.endsWith(',') || content.endsWith(';') ? content.slice(0, -1).trimEnd() : content;
}

/** In a table, "#1001" is a label. */
function isRowComment(line: string): boolean {
  return listContent(line) === '' && /^\s*#(?!\d)/.test(line);
}

export function unquoted(text: string): string {
  return text.startsWith('"') ? text.replace(QUOTED, '$1').trim() : text;
}

function firstLines(text: string, isComment: (line: string) => boolean): Line[] {
  const sample: Line[] = [];
  let room = SAMPLE_CHARACTERS;
  eachLine(text, (content, line) => {
    if (isComment(content)) return true;
    if (content.length <= room || sample.length < 2) sample.push({ text: content.slice(0, SAMPLE_CHARACTERS), line });
    room -= content.length;
    return (room > 0 || sample.length < 2) && sample.length < SAMPLE_LINES;
  });
  return sample;
}

/** The first lines that are not comments, from which the layout is decided. */
export function sampleOf(text: string): Line[] {
  const sample = firstLines(text, (line) => listContent(line) === '' && line.includes('#'));
  return sample.some((line) => /\d/.test(line.text)) ? sample : firstLines(text, isRowComment);
}

/** A row a line, however it is split. */
export function linesTable(text: string, split: (text: string, line: number) => string[]): Table {
  return {
    format: 'text',
    pointTrust: 'unknown',
    delimiter: ' ',
    eachRow(visit) {
      eachLine(text, (whole, line) => {
        if (isRowComment(whole)) return true;
        if (whole.length > LIMITS.rowCharacters) throw rowTooLong(line);
        return visit(split(whole, line).map(unquoted), line);
      });
    },
  };
}

/** Changing a text in slices of whole lines needs a small part of the memory that `replace` takes for millions of matches. */
export function withSlices(text: string, change: (slice: string) => string): string {
  const slices: string[] = [];
  const lineEnd = /\r\n?|\n/g;
  for (let start = 0, end; start < text.length; start = end) {
    lineEnd.lastIndex = start + SAMPLE_CHARACTERS;
    end = lineEnd.test(text) ? lineEnd.lastIndex : text.length;
    slices.push(change(text.slice(start, end)));
  }
  return slices.join('');
}

/** One value a line, perhaps under a heading. */
export function singleColumn(text: string): Table {
  return {
    format: 'list',
    pointTrust: 'unknown',
    eachRow: (visit) => eachLine(text, (content, line) => visit([unquoted(listContent(content))], line)),
  };
}
