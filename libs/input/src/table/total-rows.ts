import { decimalText } from '../decimal-text.js';
import { placeOf, tallyOf, without, type SignedItems } from '../items/given-items.js';
import { quoted } from '../wording.js';
import type { TotalMark } from './vocabulary.js';

/** A row that may be a total. `bare` is a last row with nothing but its value, below rows that all have labels. */
export interface Suspect {
  readonly mark: TotalMark | 'bare';
  readonly text: string;
}

type Suspects = ReadonlyMap<number, Suspect>;

function abs(value: bigint): bigint {
  return value < 0n ? -value : value;
}

/** Equal, but for a spreadsheet's floating point, or the rounding of `count` figures to their last place. */
function agrees(total: bigint, sum: bigint, count: number): boolean {
  const error = abs(total - sum);
  return error * 10n ** 13n <= abs(sum) || (2n * error <= count && error * 10_000n <= abs(sum));
}

/** Totals that close a group of rows, or with the positions reversed, that open one. */
function groupTotals(values: readonly bigint[], suspects: Suspects, positions: readonly number[]): number[] {
  const found: number[] = [];
  let [sum, count, hasRealGroup] = [0n, 0, false];
  for (const position of positions) {
    const mark = suspects.get(position)?.mark;
    if ((mark === 'total' || mark === 'total-of') && count > 0 && agrees(values[position], sum, count)) {
      found.push(position);
      hasRealGroup ||= count > 1;
    } else if (mark !== 'total' && (mark !== 'total-of' || count > 0 || found.length === 0)) {
      sum += values[position];
      count++;
      continue;
    }
    [sum, count] = [0n, 0];
  }
  return hasRealGroup ? found : [];
}

/** Leaves out the rows that are labelled as totals and do add up, since they would make any answer perfect. */
export function withoutTotals(table: SignedItems, suspects: Suspects, warnings: string[]): SignedItems {
  if (suspects.size === 0) return table;
  const { values, scale } = table;
  const positions = values.map((_, position) => position);
  const closing = groupTotals(values, suspects, positions);
  const opening = groupTotals(values, suspects, positions.toReversed());
  const totals = new Set(closing.length >= opening.length ? closing : opening);

  const isItem = (position: number): boolean => !totals.has(position) && suspects.get(position)?.mark !== 'total';
  const items = positions.filter(isItem);
  const sum = items.reduce((total, position) => total + values[position], 0n);
  const sumOfAll = values.reduce((total, value) => total + value, 0n);
  let kept: string | undefined;
  for (const [position, { mark, text }] of suspects) {
    if (totals.has(position)) continue;
    const value = values[position];
    const [others, count] = isItem(position) ? [sum - value, items.length - 1] : [sum, items.length];
    const addsUp =
      count > 1 && (mark === 'bare' || mark === 'mention' ? value === others : agrees(value, others, count));
    // A careless SUM takes in the other totals too.
    const addsUpAll = mark === 'total' && count > 1 && 2n * value === sumOfAll;
    if (addsUpAll || (addsUp && mark !== 'mention')) {
      totals.add(position);
    } else if (addsUp || mark === 'total') {
      const why = addsUp
        ? 'although it equals the sum of the others'
        : `because it is not the sum of the others, ${others < 0n ? '-' : ''}${decimalText(abs(others), scale)}`;
      kept ??= `Kept ${text ? quoted(text) : 'the last value'} (${placeOf(table, position)}) as an item, ${why}. Remove the row if it is a total.`;
    }
  }

  const leftOut = [...totals].sort((a, b) => a - b);
  if (leftOut.length === 1) {
    const text = suspects.get(leftOut[0])?.text;
    const row = text ? `the total row ${quoted(text)}` : 'an unlabelled total row';
    warnings.push(`Left out ${row} (${placeOf(table, leftOut[0])}), which is the sum of other rows.`);
    const below = closing.includes(leftOut[0]) ? items.filter((position) => position > leftOut[0]) : [];
    warnings.push(...tallyOf(table, below).warnings('Kept', 'value', ' from below the total'));
  } else {
    warnings.push(...tallyOf(table, leftOut).warnings('Left out', 'total row', ' that are sums of other rows'));
  }
  if (kept) warnings.push(kept);
  return without(table, leftOut);
}
