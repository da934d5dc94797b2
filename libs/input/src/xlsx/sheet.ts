import { LIMITS } from '@ssr/contract';
import type { Cell } from '../cell.js';
import { tooMany } from '../input-error.js';
import type { Row } from '../table/table.js';
import { Tally } from '../wording.js';
import { visitXml, type Attributes } from '../xml/visit-xml.js';
import { damaged } from './archive.js';
import { cellText, type Workbook } from './workbook.js';

const DAY_MILLISECONDS = 86_400_000;
/** Past this, the number is a date of which only the time is shown. */
const MOST_CLOCK_DAYS = 10_000;
/** Counts the gaps in rows too, which cost memory although they take no bytes. */
const MOST_CELLS = 16 * LIMITS.items;

export interface Sheet {
  readonly rows: readonly Row[];
  readonly hiddenRows: Tally;
  /** Gaps included. */
  readonly cellCount: number;
}

/** "B7" is in place 1. */
function placeOf(reference: string): number {
  let place = 0;
  for (let at = 0; reference.charCodeAt(at) >= 65; at++) place = 26 * place + (reference.charCodeAt(at) & 31);
  return place - 1;
}

function dateText(serial: number, { epoch }: Workbook): string {
  const date = new Date(epoch + Math.round(serial * DAY_MILLISECONDS));
  return Number.isNaN(date.getTime())
    ? 'a date'
    : date.toISOString().slice(0, 19).replace('T00:00:00', '').replace('T', ' ');
}

function clockText(days: number): string {
  const milliseconds = Math.round(days * DAY_MILLISECONDS);
  const hours = String(Math.floor(milliseconds / 3_600_000)).padStart(2, '0');
  return hours + new Date(milliseconds).toISOString().slice(13, 23).replace('.000', '');
}

/** A number becomes a double, and so stands for its shortest decimal form. All else, dates too, becomes text. */
function cellOf({ t: type = 'n', s: style }: Attributes, content: string, workbook: Workbook): Cell {
  if (content.trim() === '') return '';
  if (type === 'b') return content === '1' ? 'TRUE' : 'FALSE';
  if (type === 's') {
    const text = workbook.strings.at(Math.abs(Number(content)));
    if (text === undefined || !/^\d+$/.test(content.trim())) throw damaged('a cell names a text that is missing');
    return text;
  }
  const number = type === 'n' ? Number(content) : NaN;
  if (!Number.isFinite(number)) return cellText(content);
  const shown = workbook.styles.at(Number(style ?? 0)) ?? 'number';
  if (shown === 'clock' && number >= 0 && number < MOST_CLOCK_DAYS) return clockText(number);
  return shown === 'number' ? number : dateText(number, workbook);
}

/** @param cellsSoFar The cells of the sheets read before this one. */
export function readSheet(xml: string, workbook: Workbook, cellsSoFar: number): Sheet {
  const rows: Row[] = [];
  const hiddenRows = new Tally();
  let cells: Cell[] = [];
  let cell: Attributes = {};
  let [line, place, cellCount, content] = [0, -1, 0, ''];
  let [isContent, isPhonetic, isHidden, hasFormula, hasValue] = [false, false, false, false, false];
  visitXml(xml, damaged, {
    open(name, attributes) {
      isPhonetic ||= name === 'rPh';
      isContent = name === 'v' || (name === 't' && !isPhonetic);
      hasFormula ||= name === 'f';
      if (name === 'c') {
        cell = attributes();
        place = cell.r === undefined ? place + 1 : placeOf(cell.r);
        if (!(place >= 0 && place < LIMITS.columns)) throw damaged('a cell lies outside the sheet');
        [content, hasFormula, hasValue] = ['', false, cell.t === 'str'];
      } else if (name === 'row') {
        const { r: number = '', hidden } = attributes();
        line = Math.max(line + 1, /^\d{1,9}$/.test(number) ? Number(number) : 0);
        [cells, place, isHidden] = [[], -1, hidden === '1' || hidden === 'true'];
      }
    },
    text(text) {
      if (isContent) content += text;
    },
    close(name) {
      isContent = false;
      if (name === 'rPh') isPhonetic = false;
      if (name === 'c') {
        // A file written by a program may hold formulas that nothing has worked out yet.
        const value =
          hasFormula && !hasValue && content === '' ? '=formula with no saved result' : cellOf(cell, content, workbook);
        if (value !== '') cells[place] = value;
      } else if (name === 'row' && cells.length > 0) {
        cellCount += cells.length;
        if (cellsSoFar + cellCount > MOST_CELLS) throw tooMany('cells', MOST_CELLS);
        rows.push({ cells: cells.slice(), line });
        if (isHidden) hiddenRows.add(line);
      }
    },
  });
  return { rows, hiddenRows, cellCount };
}
