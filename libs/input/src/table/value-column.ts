import { InputError } from '../input-error.js';
import type { ReadingOptions } from '../options.js';
import { listed, quoted } from '../wording.js';
import { candidatesIn, numericColumns, type Candidates } from './candidates.js';
import { columnNamed } from './choose-by-name.js';
import { holdsDates, holdsTimesOfDay, objectionTo } from './column-kinds.js';
import { columnOffer, question, type Offer } from './question.js';
import type { Column, Survey } from './survey.js';
import { ALL_COLUMNS, type Table } from './table.js';
import { isDate } from './vocabulary.js';

/** Of the columns that cannot be the values, so many have their reason given. */
const MOST_NOTED = 5;

export interface ValueChoice extends Pick<Candidates, 'setAside'> {
  readonly values: Column;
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

function setAsideNotes(setAside: Candidates['setAside']): string[] {
  return [...new Set(setAside.values())].map((reason) => {
    const names = [...setAside].filter(([, why]) => why === reason).map(([{ choice }]) => choice);
    return `Set aside ${names.length > 1 ? 'columns' : 'column'} ${listed(names, 'and')} as ${reason}.`;
  });
}

function detected(survey: Survey, table: Table, options: ReadingOptions): ValueChoice {
  const { columns } = survey;
  const names = columns.map(({ name }) => name);
  // The interface's own name for it.
  const valueField = table.names ? columns.find(({ name }) => name === 'value') : undefined;
  if (valueField && names.includes('label')) return { values: valueField, setAside: new Map() };

  const { plausible, setAside } = candidatesIn(survey, table);
  if (plausible.length === 1) return { values: plausible[0], setAside };
  const offersOf = (offered: readonly Column[]): Offer[] =>
    offered.map((column) => columnOffer(table, survey, column, options));
  if (plausible.length > 1) {
    const isGrid = isBareGrid(survey, table);
    const choices = listed(
      plausible.map(({ choice }) => choice),
      'or',
    );
    const lead = `Several columns could hold the values. Set column to ${choices}${isGrid ? `, or to "${ALL_COLUMNS}" to make every number an item` : ''}.`;
    throw question(
      'column',
      [lead, ...setAsideNotes(setAside)].join(' '),
      offersOf(plausible),
      isGrid ? [ALL_COLUMNS] : [],
    );
  }
  const numeric = numericColumns(survey, table);
  if (numeric.length > 0) {
    const reasons = numeric
      .slice(0, MOST_NOTED)
      .map((column) => `${quoted(column.choice)} holds ${objectionTo(column, false) ?? 'ids'}`);
    const lead = `No column looks like values: ${reasons.join(', ')}. Set column to use one all the same.`;
    throw question('column', lead, offersOf(numeric));
  }
  const closest = closestColumn(survey);
  if (closest) return { values: closest, setAside };
  const found = names.some((name) => name !== '') ? ` The columns are ${listed(names, 'and')}.` : '';
  throw new InputError(`No column holds numbers, and at least two items are needed.${found}`, { field: 'items' });
}

/**
 * The column that the options name, or else the one that can be the values. Says what else a user may have meant.
 * @param taken The columns that have another use.
 */
export function valueColumn(
  survey: Survey,
  table: Table,
  taken: readonly Column[],
  options: ReadingOptions,
  warnings: string[],
): ValueChoice {
  const { columns } = survey;
  const isOnlyColumn = columns.length === 1 && options.column?.toLowerCase() === ALL_COLUMNS;
  const named = columns.length === 0 || isOnlyColumn ? undefined : columnNamed(columns, options, 'column');
  if (named) return { values: named, setAside: new Map() };

  const choice = detected({ ...survey, columns: columns.filter((column) => !taken.includes(column)) }, table, options);
  const notes = setAsideNotes(choice.setAside);
  if (notes.length > 0)
    warnings.push(`${notes.join(' ')} Set column to read ${choice.setAside.size > 1 ? 'one' : 'it'} instead.`);
  if (columns.length > 1 && objectionTo(choice.values, false) === 'years' && choice.values.numbers.length > 0) {
    warnings.push(`Took column ${quoted(choice.values.choice)} for the values, although it looks like years.`);
  }
  const { role, numbers, choice: name } = choice.values;
  if (role !== 'value' && numbers.length === 0 && columns.some(holdsDates) && holdsTimesOfDay(choice.values, false)) {
    warnings.push(`Took column ${quoted(name)} for durations, although it looks like times of day.`);
  }
  return choice;
}
