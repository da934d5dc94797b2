import { anyAmount, undressed } from '../items/amounts.js';
import { DURATION, isTimeOfDay } from '../items/duration-text.js';
import { unitKey } from '../items/unit-tally.js';
import type { Column } from './survey.js';
import { isDate, isYear, namesYearLikeValues } from './vocabulary.js';

/* What a column holds, judged by its name and its first cells alone. */

const COMPACT_DATE = /^(?:19|20)\d\d(?:0[1-9]|1[0-2])(?:[0-2]\d|3[01])$/;
const WHOLE = /^\d+(?:\.0?)?$/;
/** A mix of these is a column of amounts with a fault, where "12A" and "3B" are ids. */
const COMMON_UNIT = /^(?:[mk]?g|lb|oz|m?l|[mck]?m|ft|m?s|sec|min|h|[KMGT]i?B|m?ah|k?wh)$/i;
const JUDGED_TEXTS = 200;

/** Holds numbers, or by its name and looks was meant to: then its faults must be reported, not passed over. */
export function isNumeric({ role, numbers, texts }: Column): boolean {
  if (numbers.length > 0 && numbers.length >= texts.length) return true;
  const nearMisses = texts.filter((text) => /^[^\p{L}\d]*\d/u.test(text) && !isDate(text));
  return role === 'value' && numbers.length + nearMisses.length > texts.length / 3;
}

export function isWhole({ numbers }: Column): boolean {
  return numbers.every((text) => WHOLE.test(text));
}

export function holdsDates({ role, numbers, texts }: Column): boolean {
  return role === 'date' || 2 * texts.filter(isDate).length > numbers.length + texts.length;
}

function isRowNumbers({ numbers }: Column): boolean {
  const steps = numbers.filter((text, at) => at > 0 && Number(text) === Number(numbers[at - 1]) + 1).length;
  const canTell = numbers.length > 2 || (numbers.length === 2 && Number(numbers[0]) <= 1);
  return canTell && steps >= 0.9 * (numbers.length - 1);
}

function isConstant({ numbers }: Column): boolean {
  return numbers.length > 2 && numbers.every((text) => text === numbers[0]);
}

export type Objection = 'zeros' | 'dates' | 'coordinates' | 'ids' | 'years' | 'row numbers' | 'one number';

/** Why a column of numbers is not the values, or null if it may be. */
export function objectionTo(column: Column, hasNamedRival: boolean): Objection | null {
  const { name, role, numbers } = column;
  if (numbers.length > 0 && numbers.every((text) => !/[1-9]/.test(text))) return 'zeros';
  if (role === 'value') return null;
  if (role === 'date') return 'dates';
  if (role === 'coordinate') return 'coordinates';
  if (!isWhole(column)) return null;
  if (role === 'code' || numbers.some((text) => /^0\d/.test(text))) return 'ids';
  if (numbers.every(isYear)) return namesYearLikeValues(name) ? null : 'years';
  if (numbers.every((text) => COMPACT_DATE.test(text))) return 'dates';
  if (isRowNumbers(column)) return 'row numbers';
  if (isConstant(column) && hasNamedRival) return 'one number';
  const isFixedWidth =
    numbers.length >= 8 && numbers[0].length >= 7 && numbers.every(({ length }) => length === numbers[0].length);
  return isFixedWidth && hasNamedRival ? 'ids' : null;
}

/** `money` shows cents or thousands. `figures` are whole numbers behind a guard or letters, as ids are too. */
export type Dress = 'money' | 'figures' | 'units' | 'durations';

/** How a column that is not numeric holds amounts all the same, or null if it does not. */
export function dressOf(column: Column): Dress | null {
  if (column.role !== null && column.role !== 'value') return null;
  const texts = column.texts.slice(0, JUDGED_TEXTS);
  const units = new Map<string, string[]>();
  for (const text of texts) {
    const amount = anyAmount(text);
    if (!amount) continue;
    const key = amount.unit === undefined || amount.unit === DURATION ? (amount.unit ?? '') : unitKey(amount.unit);
    const alike = units.get(key) ?? [];
    units.set(key, alike);
    alike.push(text);
  }
  // As with plain numbers, a column that is named for the values may have many faults to report.
  const least = texts.length / (column.role === 'value' ? 3 : 2);
  const [key, dressed] = [...units].find(([, alike]) => alike.length > least) ?? [];
  if (!dressed) {
    const measured = [...units].flatMap(([unit, alike]) => (COMMON_UNIT.test(unit) ? alike : []));
    return 2 * measured.length > texts.length ? 'units' : null;
  }
  if (key !== '') return key === DURATION ? 'durations' : 'units';
  return dressed.some((text) => /\d[.,٫]\d/.test(undressed(text))) ? 'money' : 'figures';
}

/** Times that a clock shows, written as a clock shows them or beside dates. */
export function holdsTimesOfDay({ texts }: Column, hasDates: boolean): boolean {
  return texts.every(isTimeOfDay) && (texts.every((text) => /^\d\d/.test(text)) || hasDates);
}
