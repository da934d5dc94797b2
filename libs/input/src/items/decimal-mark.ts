import { DECIMAL_MARKS } from '@ssr/contract';
import { quoted } from '../wording.js';
import { itemError, placeOf, type GivenItems } from './given-items.js';
import { parseWritten, type DecimalMark } from './number-text.js';

/** How far the kind of file vouches that `1.234` has a decimal point. Nothing vouches for `1,234`. */
export type PointTrust = 'certain' | 'likely' | 'unknown' | 'doubtful';

export interface Convention {
  readonly mark: DecimalMark;
  /** Why a value with the other mark is refused. */
  readonly reason: string;
}

const HAS_MARK = /[.,]/;

/** Decides the decimal mark for a whole column, by the first value that can be read in only one way. */
export function decideMark(given: GivenItems, trust: PointTrust, warnings: string[]): Convention {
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
    const marks = DECIMAL_MARKS.filter((mark) => parseWritten(cell, mark));
    if (marks.length === 1) {
      const reason = `${quoted(cell)} (${placeOf(given, position)}) has the convention of a decimal ${marks[0]}`;
      return { mark: marks[0], reason };
    }
    if (marks.length === 2 && !hasComma) {
      hasComma = cell.includes(',');
      if (hasComma || firstTwoWay < 0) firstTwoWay = position;
    }
  }
  if (firstTwoWay >= 0) {
    const example = String(cells[firstTwoWay]);
    if (hasComma || trust === 'doubtful' || (trust !== 'certain' && example.includes('€'))) {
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
