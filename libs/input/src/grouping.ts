import { LIMITS, OBJECTIVES } from '@ssr/contract';
import type { Grouping } from '@ssr/solver';
import { InputError } from './input-error.js';
import { parsePlain, type Decimal } from './items/number-text.js';
import { choiceOf, isGiven, numberText, refusal, type RawOptions } from './option-values.js';
import { counted, described, suggestion } from './wording.js';

type ListField = 'sizes' | 'shares';

const LEAST_GROUPS = 2;
/** People write a proportion as 2:1:1 as often as with commas. */
const SEPARATOR = /[,:]/;
const GROUP_RANGE = `from ${LEAST_GROUPS} to ${counted(LIMITS.groups)}`;

/** The groups that the options ask for, with their defaults filled in. Whether the items can fill them is checked later. */
export function groupingOf(raw: RawOptions): Grouping {
  const groups = isGiven(raw.groups) ? groupCountOf(raw.groups) : undefined;
  const sizes = isGiven(raw.sizes) ? sizesOf(raw.sizes) : null;
  const shares = isGiven(raw.shares) ? sharesOf(raw.shares) : { shares: null };
  const count = agreedCount(groups, { sizes: Array.isArray(sizes) ? sizes : null, shares: shares.shares });
  return {
    count,
    sizes: typeof sizes === 'number' ? new Array<number>(count).fill(sizes) : sizes,
    ...shares,
    ...(shares.shares?.every((share) => share === '1') && { shares: null }),
    objective: choiceOf(raw, 'objective', OBJECTIVES) ?? 'ratio',
  };
}

function groupCountOf(value: unknown): number {
  const count = wholeNumberOf(value);
  if (count >= LEAST_GROUPS && count <= LIMITS.groups) return count;
  const { message } = refusal('groups', `a whole number ${GROUP_RANGE}`, value);
  throw new InputError(message, { field: 'groups', ...(count > LIMITS.groups && { limit: LIMITS.groups }) });
}

function sizesOf(value: unknown): 'equal' | number | number[] {
  if (value === 'equal') return value;
  const isHeadCount = (size: number): boolean => size >= 1 && size <= LIMITS.items;
  const rule = `a whole number from 1 to ${counted(LIMITS.items)}`;
  const list = listOf('sizes', value);
  if (list) {
    return list.map((entry, group) => {
      if (isHeadCount(wholeNumberOf(entry))) return wholeNumberOf(entry);
      throw entryRefusal('sizes', rule, entry, group);
    });
  }
  if (isHeadCount(wholeNumberOf(value))) return wholeNumberOf(value);
  const advice = typeof value === 'string' ? suggestion(value, ['equal']) : '';
  throw refusal('sizes', `"equal", ${rule}, or a list such as 5,5,4`, value, advice);
}

function sharesOf(value: unknown): Pick<Grouping, 'shares' | 'shareScale'> {
  const list = listOf('shares', value);
  if (!list) throw refusal('shares', 'a list with a number for each group, such as 2,1,1', value);
  const decimals = list.map((entry, group): Decimal => {
    const decimal = parsePlain(numberText(entry));
    if (decimal && !decimal.negative && decimal.digits !== '') return decimal;
    throw entryRefusal('shares', 'a number above 0', entry, group);
  });
  const shareScale = Math.max(0, ...decimals.map(({ exponent }) => -exponent));
  const limit = LIMITS.digitsPerShare;
  if (shareScale > limit || decimals.some(({ digits, exponent }) => digits.length + exponent + shareScale > limit)) {
    const message = `In their common unit, shares have more digits than the limit of ${limit}.`;
    throw new InputError(message, { field: 'shares', limit });
  }
  const shares = decimals.map(({ digits, exponent }) => digits + '0'.repeat(exponent + shareScale));
  return shareScale > 0 ? { shares, shareScale } : { shares };
}

/** The entries of a list, or of text such as 5,5,4. Null for a single value. */
function listOf(field: ListField, value: unknown): unknown[] | null {
  const isListText = typeof value === 'string' && SEPARATOR.test(value);
  const list: unknown = isListText ? value.split(SEPARATOR, LIMITS.groups + 1) : value;
  if (!Array.isArray(list)) return null;
  // `from` also turns the holes of a sparse list into entries that can be refused.
  if (list.length >= LEAST_GROUPS && list.length <= LIMITS.groups) return Array.from<unknown>(list);
  const isTooLong = list.length > LIMITS.groups;
  const message = `${field} must list ${GROUP_RANGE} groups, but it lists ${isTooLong ? 'more' : list.length}.`;
  throw new InputError(message, { field, ...(isTooLong && { limit: LIMITS.groups }) });
}

function agreedCount(groups: number | undefined, lists: Record<ListField, readonly unknown[] | null>): number {
  const count = groups ?? lists.shares?.length ?? lists.sizes?.length ?? LEAST_GROUPS;
  for (const [field, list] of Object.entries(lists)) {
    if (!list || list.length === count) continue;
    const other = groups === undefined ? `shares lists ${count}` : `groups is ${count}`;
    throw new InputError(`${field} lists ${list.length} groups, but ${other}.`, { field });
  }
  return count;
}

function entryRefusal(field: ListField, rule: string, entry: unknown, group: number): InputError {
  const message = `Each of ${field} must be ${rule}, but that of group ${group + 1} is ${described(entry)}.`;
  return new InputError(message, { field });
}

/** NaN for anything else. */
function wholeNumberOf(value: unknown): number {
  const text = numberText(value);
  return /^\d+$/.test(text) ? Number(text) : NaN;
}
