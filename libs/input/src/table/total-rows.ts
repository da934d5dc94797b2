import { decimalText } from '../decimal-text.js';
import { placeOf, tallyOf, without, type SignedItems } from '../items/given-items.js';
import { quoted } from '../wording.js';
import {
  abs,
  innerTotalWarnings,
  isNear,
  isTelling,
  keptWarning,
  lastRowWarnings,
  signedTotalWarnings,
} from './last-row.js';
import type { TotalMark } from './total-words.js';

/** A row that may be a total, by a word in it. */
export interface Suspect {
  readonly mark: TotalMark;
  readonly text: string;
}

/** By position. */
type Suspects = ReadonlyMap<number, Suspect>;

export interface TotalSigns {
  readonly worded: Suspects;
  /** The positions of the rows that are not shaped like items, each with its text. */
  readonly odd: ReadonlyMap<number, string>;
}

interface Found {
  readonly totals: ReadonlySet<number>;
  /** Those that close a group of rows. */
  readonly closing: readonly number[];
  /** About the first row that looks like a total and stays. */
  readonly kept?: { readonly position: number; readonly warning: string };
}

/** Equal, but for a spreadsheet's floating point, or the rounding of `count` figures to their last place. */
function agrees(total: bigint, sum: bigint, count: number): boolean {
  const error = abs(total - sum);
  return error * 10n ** 13n <= abs(sum) || (2n * error <= count && error * 10_000n <= abs(sum));
}

/** Totals that close a group of rows, or from the bottom up, that open one. `near` holds the sums that some just miss. */
function groupTotals(
  values: readonly bigint[],
  suspects: Suspects,
  isUpwards: boolean,
  near?: Map<number, bigint>,
): number[] {
  const found: number[] = [];
  let [sum, count, hasRealGroup] = [0n, 0, false];
  for (let step = 0; step < values.length; step++) {
    const position = isUpwards ? values.length - 1 - step : step;
    const mark = suspects.get(position)?.mark;
    if ((mark === 'total' || mark === 'total-of') && count > 0 && agrees(values[position], sum, count)) {
      found.push(position);
      hasRealGroup ||= count > 1;
    } else if (mark !== 'total' && (mark !== 'total-of' || count > 0 || found.length === 0)) {
      if (mark === 'total-of' && count > 1 && isNear(values[position], sum)) near?.set(position, sum);
      sum += values[position];
      count++;
      continue;
    }
    [sum, count] = [0n, 0];
  }
  return hasRealGroup ? found : [];
}

function findTotals(table: SignedItems, suspects: Suspects): Found {
  if (suspects.size === 0) return { totals: new Set(), closing: [] };
  const { values, scale } = table;
  const near = new Map<number, bigint>();
  const closing = groupTotals(values, suspects, false, near);
  const opening = groupTotals(values, suspects, true);
  const totals = new Set(closing.length >= opening.length ? closing : opening);

  const isItem = (position: number): boolean => !totals.has(position) && suspects.get(position)?.mark !== 'total';
  let [sum, sumOfAll, itemCount] = [0n, 0n, 0];
  values.forEach((value, position) => {
    sumOfAll += value;
    if (isItem(position)) [sum, itemCount] = [sum + value, itemCount + 1];
  });
  let kept: Found['kept'];
  for (const [position, { mark, text }] of suspects) {
    if (totals.has(position)) continue;
    const value = values[position];
    const [others, count] = isItem(position) ? [sum - value, itemCount - 1] : [sum, itemCount];
    const addsUp = count > 1 && (mark === 'mention' ? value === others : agrees(value, others, count));
    const isFoot = mark === 'total-of' && position === values.length - 1;
    // A careless SUM takes in the other totals too.
    const addsUpAll = mark === 'total' && count > 1 && 2n * value === sumOfAll;
    if (addsUpAll || (addsUp && mark !== 'mention')) {
      totals.add(position);
    } else if (!kept && (addsUp || mark === 'total' || near.has(position) || isFoot)) {
      const missed = decimalText(near.get(position) ?? others, scale);
      const why = addsUp
        ? 'although it equals the sum of the others'
        : `because it is not the sum of the others, ${missed}`;
      kept = { position, warning: keptWarning(table, position, text, why) };
    }
  }
  return { totals, closing, kept };
}

/** The worded rows, and those odd ones that the arithmetic bears out: all of them, or else the last or the first. */
function withOddRows(table: SignedItems, { worded, odd }: TotalSigns): Suspects {
  const { values, labels } = table;
  const unworded = [...odd].filter(([position]) => (worded.get(position)?.mark ?? 'mention') === 'mention');
  const last = values.length - 1;
  // Small round numbers add up by chance, so they count only at the foot of a table with no other such row.
  const isLoneFoot = (position: number): boolean =>
    position === last && (unworded.length === 1 || labels?.indexOf(null) === last);
  const ends = [last, 0].map((end) => unworded.filter(([position]) => position === end));
  for (const rows of unworded.length > 1 ? [unworded, ...ends] : [unworded]) {
    if (rows.length < 3 && !rows.some(([position]) => isTelling(values[position]) || isLoneFoot(position))) continue;
    const suspects = new Map(worded);
    for (const [position, text] of rows) suspects.set(position, { mark: 'total-of', text });
    const { totals } = findTotals(table, suspects);
    if (rows.every(([position]) => totals.has(position))) return suspects;
  }
  return worded;
}

/** Leaves out the rows that look like totals and do add up, since they would make any answer perfect. */
export function withoutTotals(table: SignedItems, signs: TotalSigns, warnings: string[]): SignedItems {
  const suspects = withOddRows(table, signs);
  const { totals, closing, kept } = findTotals(table, suspects);
  const leftOut = [...totals].sort((a, b) => a - b);
  if (leftOut.length === 1) {
    const [position] = leftOut;
    const text = suspects.get(position)?.text;
    const row = text ? `the total row ${quoted(text)}` : 'an unlabelled total row';
    warnings.push(`Left out ${row} (${placeOf(table, position)}), which is the sum of other rows.`);
    const rest = Array.from(
      { length: closing.includes(position) ? table.values.length - 1 - position : 0 },
      (_, at) => position + 1 + at,
    );
    const below = rest.filter((other) => suspects.get(other)?.mark !== 'total');
    warnings.push(...tallyOf(table, below).warnings('Kept', 'value', ' from below the total'));
  } else {
    warnings.push(...tallyOf(table, leftOut).warnings('Left out', 'total row', ' that are sums of other rows'));
  }
  if (kept) warnings.push(kept.warning);
  const items = without(table, leftOut);
  const last = table.values.length - 1;
  const isLastOpen = kept?.position !== last && !totals.has(last);
  const doubts = isLastOpen ? lastRowWarnings(items, signs.odd.get(last)) : [];
  if (isLastOpen && doubts.length === 0) doubts.push(...signedTotalWarnings(items));
  if (!kept && doubts.length === 0) doubts.push(...innerTotalWarnings(items));
  warnings.push(...doubts);
  return items;
}
