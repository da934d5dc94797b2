import { DECIMAL_MARKS } from '@ssr/contract';
import { quoted } from '../wording.js';
import { parseAmount } from './amounts.js';
import { DURATION } from './duration-text.js';
import { itemError, placeOf, type GivenItems } from './given-items.js';
import type { DecimalMark } from './number-text.js';

/** How far the kind of file vouches that `1.234` has a decimal point. Nothing vouches for `1,234`. */
export type PointTrust = 'certain' | 'likely' | 'unknown' | 'doubtful';

export interface Convention {
  readonly mark: DecimalMark;
  /** Why a value with the other mark is refused. */
  readonly reason: string;
}

/** The point of "kr." or "lbs." is none. */
const HAS_MARK = /(?<!\p{L})[.,][\d–-]|\d[.,]|[．，]/u;

/** Where these currencies are at home, "120.000" is a whole number. */
const POINT_FOR_THOUSANDS = /[€₫đ₺]|R\$|Rp|IDR|VND|CLP|COP|ARS/;

/** The convention of a table's other columns, if they agree on one. */
function markOfOthers(texts: readonly string[]): Convention | null {
  const [point, comma] = DECIMAL_MARKS.map((mark, at) =>
    texts.find((text) => parseAmount(text, mark) && !parseAmount(text, DECIMAL_MARKS[1 - at])),
  );
  const example = point ?? comma;
  if (example === undefined || (point && comma)) return null;
  const mark = point ? 'point' : 'comma';
  return { mark, reason: `${quoted(example)} in another column fits only a decimal ${mark}` };
}

/** Decides the decimal mark for a whole column, by the first value that can be read in only one way. Before it asks, it goes by `neighbours`, the amounts of other columns. */
export function decideMark(
  given: GivenItems,
  trust: PointTrust,
  warnings: string[],
  neighbours: readonly string[],
): Convention {
  const { cells } = given;
  let firstTwoWay = -1;
  let hasComma = false;
  let hasWholeNumber = false;
  for (let position = 0; position < cells.length; position++) {
    const cell = cells[position];
    if (typeof cell !== 'string' || !HAS_MARK.test(cell)) {
      hasWholeNumber = true;
      continue;
    }
    const readings = DECIMAL_MARKS.map((mark) => parseAmount(cell, mark));
    const marks = DECIMAL_MARKS.filter((_, at) => readings[at]);
    if (marks.length === 1) {
      const reason = `${quoted(cell)} (${placeOf(given, position)}) has the convention of a decimal ${marks[0]}`;
      return { mark: marks[0], reason };
    }
    if (marks.length === 2 && !hasComma && readings[0]?.unit !== DURATION) {
      hasComma = /[,，]/.test(cell);
      if (hasComma || firstTwoWay < 0) firstTwoWay = position;
    }
  }
  if (firstTwoWay >= 0) {
    const example = String(cells[firstTwoWay]);
    if (hasComma || trust === 'doubtful' || (trust !== 'certain' && POINT_FOR_THOUSANDS.test(example))) {
      const settled = markOfOthers(neighbours);
      if (settled) {
        warnings.push(
          `${quoted(example)} (${placeOf(given, firstTwoWay)}) can be read in two ways, but ${settled.reason}. Set decimal if that is wrong.`,
        );
        return settled;
      }
      const [asDecimal, asThousands] = hasComma ? ['comma', 'point'] : ['point', 'comma'];
      const cause =
        `${quoted(example)} can be read in two ways, and no other value settles it. Set decimal=${asThousands} if the ` +
        `${asDecimal} separates thousands, or decimal=${asDecimal} if it marks decimals.`;
      throw itemError(given, firstTwoWay, cause, { field: 'decimal', choices: [...DECIMAL_MARKS] });
    }
    if (trust === 'unknown' || (trust === 'likely' && hasWholeNumber)) {
      warnings.push(
        `Read the point in ${quoted(example)} (${placeOf(given, firstTwoWay)}) as a decimal point. ` +
          'Set decimal=comma if it separates thousands.',
      );
    }
  }
  return { mark: 'point', reason: 'the other values have a decimal point' };
}
