import { decimalText } from '../decimal-text.js';
import { placeOf, type SignedItems } from '../items/given-items.js';
import { quoted } from '../wording.js';

/** A statement's total may take in cash, interest or rounding that has no row. */
const NEAR_PERCENT = 5n;
/** Growth by a factor of 1.85 to 2.15 counts as doubling. */
const DOUBLING_PERCENT = 15n;

export function abs(value: bigint): bigint {
  return value < 0n ? -value : value;
}

export function isNear(value: bigint, sum: bigint, percent = NEAR_PERCENT): boolean {
  return sum !== 0n && 100n * abs(value - sum) <= percent * abs(sum);
}

/** With three digits or more that are not round, a value is seldom a sum by chance. */
export function isTelling(value: bigint): boolean {
  return /[1-9]\d+[1-9]/.test(String(value));
}

export function keptWarning(items: SignedItems, position: number, text: string, why: string): string {
  const row = text ? quoted(text) : `the ${position === items.values.length - 1 ? 'last ' : ''}value`;
  return `Kept ${row} (${placeOf(items, position)}) as an item, ${why}. Remove the row if it is a total.`;
}

/** Whether the values end as doublings do, where every one is about the sum of those before it. */
function isDoubling(values: readonly bigint[], sumOfOthers: bigint): boolean {
  let sum = sumOfOthers;
  return (
    values.length > 4 &&
    [2, 3].every((back) =>
      isNear(values[values.length - back], (sum -= values[values.length - back]), DOUBLING_PERCENT),
    )
  );
}

/** A last row that is the sum of the others, or nearly, may be a total whatever it is called. */
export function lastRowWarnings(items: SignedItems, text?: string): string[] {
  const { values, scale, labels } = items;
  const last = values.length - 1;
  if (last < 2) return [];
  let sum = 0n;
  for (let position = 0; position < last; position++) sum += values[position];
  if (!isNear(values[last], sum)) return [];
  // Of three small numbers, such as 10, 20 and 30, one is often the sum of the others. But a word may mean "total".
  const name = labels?.[last] ?? text ?? '';
  if (!/\p{L}{2}/u.test(name) && ((last === 2 && !isTelling(values[last])) || isDoubling(values, sum))) return [];
  const why =
    values[last] === sum
      ? 'equals the sum of the others'
      : `is nearly the sum of the others, ${decimalText(sum, scale)}`;
  return [keptWarning(items, last, name, `although it ${why}`)];
}

/** Among debits and credits, the last row may add up one kind, or both without their signs. */
export function signedTotalWarnings(items: SignedItems): string[] {
  const { values, labels } = items;
  const last = values.length - 1;
  if (last < 2 || !isTelling(values[last]) || !values.some((value) => value < 0n)) return [];
  const others = values.slice(0, last);
  const kinds = [others.filter((value) => value > 0n), others.filter((value) => value < 0n), others];
  const addsUp = (kind: readonly bigint[]): boolean =>
    kind.length > 1 && kind.reduce((sum, value) => sum + abs(value), 0n) === abs(values[last]);
  const why = 'although it equals a sum of other rows but for their signs';
  return kinds.some(addsUp) ? [keptWarning(items, last, labels?.[last] ?? '', why)] : [];
}

/** A total may have more rows below it, such as a tax, or stand above its own. */
export function innerTotalWarnings(items: SignedItems): string[] {
  const { values, labels } = items;
  if (!labels) return [];
  let [sum, partCount] = [0n, 0];
  for (let position = 0; position < values.length - 1; position++) {
    const value = values[position];
    if (
      partCount > 1 &&
      value === sum &&
      isTelling(sum) &&
      values[position + 1] !== 2n * sum &&
      value !== 2n * values[position - 1]
    ) {
      return [keptWarning(items, position, labels[position] ?? '', 'although it equals the sum of the rows above it')];
    }
    sum += value;
    if (value !== 0n) partCount++;
  }
  const isHead = values.length > 3 && isTelling(values[0]) && 2n * values[0] === sum + values[values.length - 1];
  return isHead ? [keptWarning(items, 0, labels[0] ?? '', 'although it equals the sum of the others')] : [];
}

/** A quick look that spares most long lists the sum. The values must not be negative. */
export function mayEndInTotal(values: readonly bigint[]): boolean {
  let room = 3n * (values.at(-1) ?? 0n);
  return values.every((value) => (room -= value) >= 0n);
}
