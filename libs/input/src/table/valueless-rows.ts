import { lineError } from '../input-error.js';
import { isAmount, roughAmount } from '../items/amounts.js';
import { isNumber } from '../items/number-text.js';
import { quoted, Tally } from '../wording.js';
import { holdsDates, isNumeric, isWhole } from './column-kinds.js';
import type { Column, Survey } from './survey.js';
import { isBlank, textOf, type Cells, type Table } from './table.js';
import { totalMarkOf } from './total-words.js';
import { isDate, isYear } from './vocabulary.js';

const MOST_LENGTH = 2_500;
/** A number at the end of a text, with what comes before it. The digits of a date or a time are none. */
const LAST_NUMBER = /(?<![\d.,]|\d[-/:])(\d[\d.,']{0,40})(?: ?[^\d\s]{1,4})?$/;
const OTHER_SEPARATORS = /[;\t|,]| {2,}/;
const REMARK =
  /\b(?:page|source|notes?|rows?|count|records?|entries|items|lines|generated|exported|printed|created|updated|downloaded|as of|version|tel|phone|copyright|week|top|table|account|balance|saldo|solde|seite|quelle|(?:konto)?stand|anzahl|nombre)\b|©/i;

/**
 * Judges the rows that have no value. One whose number has only lost its separator is refused, any other that holds a
 * number is quoted, and the rest are blanks.
 */
export class ValuelessRows {
  private readonly blanks: Tally;
  private readonly numbered: Tally;
  private example = '';
  private readonly columns: readonly { isFigures: boolean; isDates: boolean; endsInDigits: boolean }[];
  private readonly hasLongLabels: boolean;
  private readonly sizes: readonly number[];

  constructor(
    private readonly table: Table,
    private readonly survey: Survey,
    private readonly values: Column,
  ) {
    [this.blanks, this.numbered] = [0, 1].map(() => new Tally(table.isList ? 'item' : 'line'));
    const filled = survey.body.filter(({ cells }) => !isBlank(cells[values.place]));
    this.columns = survey.columns.map((column) => ({
      isFigures: isNumeric(column),
      isDates: holdsDates(column),
      endsInDigits: filled.some(({ cells }) => /\d$/.test(textOf(cells[column.place]))),
    }));
    this.hasLongLabels = filled.some(({ cells }) => textOf(cells[0]).split(' ', 4).length > 3);
    const sizes = filled
      .map(({ cells }) => sizeOf(cells[values.place]))
      .filter((size) => size > 0)
      .sort((one, other) => one - other);
    this.sizes = [sizes.at(0) ?? 0, sizes.at(-1) ?? Infinity];
  }

  get count(): number {
    return this.blanks.count + this.numbered.count;
  }

  add(cells: Cells, line: number, followsGap: boolean): void {
    const place = cells.findLastIndex((cell) => !isBlank(cell));
    const text = textOf(cells[place]);
    const isShort =
      place < this.values.place && (cells.length <= this.values.place || (this.table.delimiter === ' ' && place === 0));
    const isCut = isShort && this.table.delimiter !== undefined;
    const column = this.columns.at(place);
    const isInPlace =
      (column?.isFigures && isAmount(text)) ||
      (column?.isDates && /^\S+(?: [\d:]+)?$/.test(text) && isDate(text) && !OTHER_SEPARATORS.test(text));
    if (isCut && !isInPlace && this.hasLostValue(cells, place, followsGap)) {
      const cause =
        `${quoted(text)} holds a number, but the row has no cell for column ${quoted(this.values.choice)}. ` +
        'Set the value apart as in the other rows, or make the line a comment with "# ".';
      throw lineError(line, cause);
    }
    const isMisplaced = !column?.endsInDigits && (place === 0 || isNumber(text));
    if (/\d/.test(text) && !isInPlace && (isCut || isMisplaced)) {
      this.numbered.add(line);
      this.example ||= text;
    } else {
      this.blanks.add(line);
    }
  }

  warnings(): string[] {
    const rest = ` with a number but no value, ${this.numbered.count > 1 ? 'such as ' : ''}${quoted(this.example)}`;
    return [...this.blanks.warnings('Left out', 'blank value'), ...this.numbered.warnings('Left out', 'row', rest)];
  }

  /** Whether a short row is an item gone wrong, rather than a title, a footer, or a label that ends in a number. */
  private hasLostValue(cells: Cells, place: number, followsGap: boolean): boolean {
    const { width } = this.survey;
    const text = textOf(cells[place]);
    const first = textOf(cells[0]);
    if (text.length > MOST_LENGTH || REMARK.test(first) || totalMarkOf(first.replace(LAST_NUMBER, '').trim()))
      return false;
    const isSentence = cells.length === 1 && /^\p{L}+(?: \p{L}+){3}/u.test(first) && !OTHER_SEPARATORS.test(first);
    if (isSentence && !this.hasLongLabels) return false;
    if (this.columns[0].isDates && !/\d/.test(first.slice(0, 6))) return false;
    const pieces = text.split(OTHER_SEPARATORS).map((piece) => piece.trim());
    if (
      place + pieces.length >= width &&
      !/^[^;\t|]*\d,\d[^;\t|]*$/.test(text) &&
      isAmount(pieces.at(this.values.place - place) ?? '')
    )
      return true;

    const number = LAST_NUMBER.exec(text)?.[1];
    const isOneCellShort = place === 0 ? width <= 2 || this.columns[0].isDates : place === this.values.place - 1;
    if (number === undefined || !isOneCellShort || (followsGap && this.table.delimiter !== ' ')) return false;
    const isSetApart = isAmount(text) || /[:=] ?\d[^:=]*$/.test(text);
    if (!isSetApart && /^\d+$/.test(number) && (this.columns[place].endsInDigits || !isWhole(this.values)))
      return false;
    const [size, [least, most]] = [sizeOf(number), this.sizes];
    return isYear(number) ? least > 500 && most < 5_000 : size >= least / 10 && size <= most * 10;
  }
}

function sizeOf(cell: Cells[number]): number {
  return Math.abs(roughAmount(cell, 'point') || roughAmount(cell, 'comma'));
}
