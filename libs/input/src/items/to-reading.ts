import { LIMITS, NEGATIVES, type InputSummary } from '@ssr/contract';
import { InputError, tooManyItems } from '../input-error.js';
import type { ReadingOptions } from '../options.js';
import type { ItemTable, Reading } from '../reading.js';
import { decimalText } from '../decimal-text.js';
import { counted, quoted } from '../wording.js';
import { decideMark, type PointTrust } from './decimal-mark.js';
import { exactValues } from './exact-values.js';
import { itemError, tallyOf, without, type GivenItems } from './given-items.js';

/** What is known of the input before its values are. */
export type Source = Omit<InputSummary, 'count' | 'total'>;

/** The values of a file, in the convention that the options or the values themselves give. Signs are kept. */
export function writtenValues(
  given: GivenItems,
  trust: PointTrust,
  { decimal }: ReadingOptions,
  warnings: string[],
): ItemTable {
  const convention = decimal
    ? { mark: decimal, reason: `decimal=${decimal} is set` }
    : decideMark(given, trust, warnings);
  return exactValues(given, convention, warnings);
}

export function isTooLong(label: string): boolean {
  // A character may take two UTF-16 units.
  const most = LIMITS.labelCharacters;
  return label.length > most && (label.length > 2 * most || Array.from(label).length > most);
}

function checkLabels(table: ItemTable, { labelColumn }: Source): void {
  table.labels?.forEach((label, position) => {
    if (label === null || !isTooLong(label)) return;
    const way = labelColumn === undefined ? '' : ' Set labelColumn to another column, or to "none".';
    const cause = `the label ${quoted(label)} is longer than the limit of ${LIMITS.labelCharacters} characters.${way}`;
    throw itemError(table, position, cause, { limit: LIMITS.labelCharacters });
  });
}

/** One pass, because a million bigints do not fit in the cache. */
function scan(values: readonly bigint[]): { total: bigint; zeros: number[]; negatives: number[] } {
  const [zeros, negatives]: number[][] = [[], []];
  let total = 0n;
  for (let position = 0; position < values.length; position++) {
    const value = values[position];
    total += value;
    if (value <= 0n) (value === 0n ? zeros : negatives).push(position);
  }
  return { total, zeros, negatives };
}

function settleNegatives(
  table: ItemTable,
  positions: readonly number[],
  { format }: Source,
  { negatives }: ReadingOptions,
  warnings: string[],
): ItemTable {
  if (!negatives) {
    const first = quoted(`-${decimalText(-table.values[positions[0]], table.scale)}`);
    const more = positions.length > 1 ? `, the first of ${counted(positions.length)}` : '';
    const cause = `${first} is negative${more}. Set negatives=skip to leave such values out, or negatives=absolute to drop their sign.`;
    // A file's negatives are real, so what is missing is the option. In a request the item itself is at fault.
    throw itemError(
      table,
      positions[0],
      cause,
      format === 'items' ? {} : { field: 'negatives', choices: [...NEGATIVES] },
    );
  }
  const verb = negatives === 'skip' ? 'Left out' : 'Dropped the sign of';
  warnings.push(...tallyOf(table, positions).warnings(verb, 'negative value'));
  if (negatives === 'skip') return without(table, positions);
  return { ...table, values: table.values.map((value) => (value < 0n ? -value : value)) };
}

/** The last step of every reader: applies the rules on labels, negatives and zeros, and says what was read. */
export function toReading(signed: ItemTable, source: Source, options: ReadingOptions, warnings: string[]): Reading {
  if (signed.values.length > LIMITS.items) throw tooManyItems();
  checkLabels(signed, source);
  const first = scan(signed.values);
  const table =
    first.negatives.length > 0 ? settleNegatives(signed, first.negatives, source, options, warnings) : signed;
  const { values, scale } = table;
  const { total, zeros } = table === signed ? first : scan(values);
  const positives = values.length - zeros.length;
  if (positives < 2) {
    const found = positives === 0 ? 'are none' : 'is only one';
    const reasons = warnings.map((warning) => ` ${warning}`).join('');
    throw new InputError(`At least two items with a positive value are needed, and there ${found}.${reasons}`, {
      field: 'items',
    });
  }
  if (options.problem !== 'partition') warnings.push(...tallyOf(table, zeros).warnings('Left out', 'zero'));
  return { table, summary: { ...source, count: values.length, total: decimalText(total, scale) }, warnings };
}
