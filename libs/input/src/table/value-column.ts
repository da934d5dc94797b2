import { InputError } from '../input-error.js';
import type { ReadingOptions } from '../options.js';
import { listed, quoted } from '../wording.js';
import { columnNamed } from './choose-by-name.js';
import type { Column, Survey } from './survey.js';
import { ALL_COLUMNS, isBlank, type Table } from './table.js';
import { isDate, isYear } from './vocabulary.js';

const COMPACT_DATE = /^(?:19|20)\d\d(?:0[1-9]|1[0-2])(?:[0-2]\d|3[01])$/;
const WHOLE = /^\d+(?:\.0)?$/;

/** Holds numbers, or by its name and looks was meant to: then its faults must be reported, not passed over. */
export function isNumeric({ role, numbers, texts }: Column): boolean {
  if (numbers.length > 0 && numbers.length >= texts.length) return true;
  const nearMisses = texts.filter((text) => /^[^\p{L}\d]*\d/u.test(text) && !isDate(text));
  return role === 'value' && numbers.length + nearMisses.length > texts.length / 3;
}

function isRowNumbers({ numbers }: Column): boolean {
  const steps = numbers.filter((text, at) => at > 0 && Number(text) === Number(numbers[at - 1]) + 1).length;
  const canTell = numbers.length > 2 || (numbers.length === 2 && Number(numbers[0]) <= 1);
  return canTell && steps >= 0.9 * (numbers.length - 1) && numbers.every((text) => WHOLE.test(text));
}

function isConstant({ numbers }: Column): boolean {
  return numbers.length > 2 && numbers.every((text) => text === numbers[0]);
}

/** Why a column of numbers is not the values, or null if it may be. */
function objectionTo(column: Column, hasNamedRival: boolean): string | null {
  const { role, numbers } = column;
  if (numbers.length > 0 && numbers.every((text) => !/[1-9]/.test(text))) return 'zeros';
  if (role === 'value') return null;
  if (role === 'date') return 'dates';
  if (role === 'coordinate') return 'coordinates';
  if (!numbers.every((text) => WHOLE.test(text))) return null;
  if (role === 'code' || numbers.some((text) => /^0\d/.test(text))) return 'ids';
  if (numbers.every(isYear)) return 'years';
  if (numbers.every((text) => COMPACT_DATE.test(text))) return 'dates';
  if (isRowNumbers(column)) return 'row numbers';
  if (isConstant(column) && hasNamedRival) return 'one number';
  const isFixedWidth =
    numbers.length >= 8 && numbers[0].length >= 7 && numbers.every(({ length }) => length === numbers[0].length);
  return isFixedWidth && hasNamedRival ? 'ids' : null;
}

function numericColumns({ header, body, width, columns }: Survey, { delimiter }: Table): Column[] {
  // Cells past the header, in rows that are too long, are faults and not a column.
  const isOverflow = ({ place }: Column): boolean =>
    delimiter !== undefined && header !== null && place >= width && body.some(({ cells }) => isBlank(cells[place]));
  return columns.filter((column) => isNumeric(column) && !isOverflow(column));
}

/** The columns that could be the values. */
export function plausibleColumns(survey: Survey, table: Table): Column[] {
  const numeric = numericColumns(survey, table);
  // The only column is the values, whatever it looks like.
  if (survey.columns.every((column) => column === numeric[0] || column.numbers.length + column.texts.length === 0)) {
    return numeric;
  }
  const hasNamedRival = numeric.some(({ role }) => role === 'value');
  const plausible = numeric.filter((column) => objectionTo(column, hasNamedRival) === null);
  if (plausible.length > 0) {
    // A single number beside a full column is a remark, or a total.
    const full = plausible.filter(({ numbers, name }) => numbers.length > 1 || name !== '');
    return full.length > 0 ? full : plausible;
  }
  // Row numbers come first. After the labels, 1, 2, 3 are values.
  const firstText = survey.columns.find(({ texts }) => texts.length > 0)?.place ?? 0;
  return numeric.filter((column) => column.place > firstText && objectionTo(column, false) === 'row numbers');
}

/** Failing any number, the column that comes closest, so that the error can name a line and its text. */
function closestColumn({ columns }: Survey): Column | undefined {
  return (
    columns.find(({ role }) => role === 'value') ??
    columns.findLast(({ texts }) => texts.some((text) => /\d/.test(text) && !isDate(text))) ??
    (columns.length === 1 ? columns[0] : undefined)
  );
}

/** Text that is all numbers, with no header: it could as well be one list. */
export function isBareGrid({ header, columns }: Survey, { delimiter }: Table): boolean {
  return delimiter !== undefined && !header && columns.every(({ texts }) => texts.length === 0);
}

export function namedValueColumn({ columns }: Survey, options: ReadingOptions): Column | undefined {
  const isOnlyColumn = columns.length === 1 && options.column?.toLowerCase() === ALL_COLUMNS;
  return columns.length === 0 || isOnlyColumn ? undefined : columnNamed(columns, options, 'column');
}

export function valueColumn(survey: Survey, table: Table): Column {
  const { columns } = survey;
  const names = columns.map(({ name }) => name);
  // The interface's own name for it.
  const valueField = table.names ? columns.find(({ name }) => name === 'value') : undefined;
  if (valueField && names.includes('label')) return valueField;

  const plausible = plausibleColumns(survey, table);
  if (plausible.length === 1) return plausible[0];
  if (plausible.length > 1) {
    const choices = plausible.map(({ choice }) => choice);
    const isGrid = isBareGrid(survey, table);
    const message =
      `Several columns could hold the values. Set column to ${listed(choices, 'or')}` +
      (isGrid ? `, or to "${ALL_COLUMNS}" to make every number an item.` : '.');
    throw new InputError(message, { field: 'column', choices: isGrid ? [...choices, ALL_COLUMNS] : choices });
  }
  const numeric = numericColumns(survey, table);
  if (numeric.length > 0) {
    const reasons = numeric
      .slice(0, 5)
      .map((column) => `${quoted(column.choice)} holds ${objectionTo(column, false) ?? 'ids'}`);
    const message = `No column looks like values: ${reasons.join(', ')}. Set column to use one all the same.`;
    throw new InputError(message, { field: 'column', choices: numeric.map(({ choice }) => choice) });
  }
  const closest = closestColumn(survey);
  if (closest) return closest;
  const found = names.some((name) => name !== '') ? ` The columns are ${listed(names, 'and')}.` : '';
  throw new InputError(`No column holds numbers, and at least two items are needed.${found}`, { field: 'items' });
}
