import { LIMITS, NEGATIVES, type InputSummary } from '@ssr/contract';
import { InputError, tooManyItems } from '../input-error.js';
import type { ReadingOptions } from '../options.js';
import type { Reading } from '../reading.js';
import { decimalText } from '../decimal-text.js';
import { counted, quoted } from '../wording.js';
import { decideMark, type PointTrust } from './decimal-mark.js';
import { exactValues } from './exact-values.js';
import {
  itemError,
  RULE_NAMES,
  tallyOf,
  without,
  type GivenItems,
  type RuleCells,
  type SignedItems,
} from './given-items.js';
import { rulesOf } from './item-rules.js';
import { checkLength } from './text-length.js';

/** What is known of the input before its values are. */
export type Source = Omit<InputSummary, 'count' | 'total'>;

/** The values of a file, in the convention that the options or the values themselves give. Signs are kept. */
export function writtenValues(
  given: GivenItems,
  trust: PointTrust,
  { decimal }: ReadingOptions,
  warnings: string[],
  neighbours: readonly string[] = [],
): SignedItems {
  const convention = decimal
    ? { mark: decimal, reason: `decimal=${decimal} is set` }
    : decideMark(given, trust, warnings, neighbours);
  return exactValues(given, convention, warnings);
}

function checkLabels(table: SignedItems, { labelColumn }: Source): void {
  const advice = labelColumn === undefined ? '' : ' Set labelColumn to another column, or to "none".';
  table.labels?.forEach((label, position) => checkLength(label ?? '', 'the label', table, position, advice));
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
  table: SignedItems,
  positions: readonly number[],
  { format }: Source,
  { negatives }: ReadingOptions,
  warnings: string[],
): SignedItems {
  if (!negatives) {
    const first = quoted(decimalText(table.values[positions[0]], table.scale));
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

/** A partition places zeros, and in a grouped request they count as heads. */
function leavesZerosOut({ problem, isGrouped }: ReadingOptions, ruleCells: RuleCells): boolean {
  return problem !== 'partition' && !isGrouped && Object.keys(ruleCells).length === 0;
}

/** A rule that is asked for must never be passed over. */
function checkRuleColumns(options: ReadingOptions, source: Source): void {
  const rule = RULE_NAMES.find((each) => options[`${each}Column`] !== undefined && !source[`${each}Column`]);
  if (rule === undefined) return;
  const message = `${rule}Column is set, but the input has no columns. Give a table, or items with the field "${rule}".`;
  throw new InputError(message, { field: `${rule}Column` });
}

/** The last step of every reader: checks labels, negatives, zeros and rules, and says what was read. */
export function toReading(signed: SignedItems, source: Source, options: ReadingOptions, warnings: string[]): Reading {
  if (signed.values.length > LIMITS.items) throw tooManyItems();
  checkRuleColumns(options, source);
  checkLabels(signed, source);
  const first = scan(signed.values);
  const kept =
    first.negatives.length > 0 ? settleNegatives(signed, first.negatives, source, options, warnings) : signed;
  const { ruleCells = {}, measure, ...items } = kept;
  const { values, scale } = items;
  const { total, zeros } = kept === signed ? first : scan(values);
  const positives = values.length - zeros.length;
  if (positives < 2) {
    const found = positives === 0 ? 'are none' : 'is only one';
    const reasons = warnings.map((warning) => ` ${warning}`).join('');
    throw new InputError(`At least two items with a positive value are needed, and there ${found}.${reasons}`, {
      field: 'items',
    });
  }
  const table = { ...items, ...rulesOf(ruleCells, items, warnings) };
  if (leavesZerosOut(options, ruleCells)) warnings.push(...tallyOf(table, zeros).warnings('Left out', 'zero'));
  return {
    table,
    summary: { ...source, ...measure, count: values.length, total: decimalText(total, scale) },
    warnings,
  };
}
