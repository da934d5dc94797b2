import { amountText, type ChoiceDetail } from '@ssr/contract';
import { decimalText } from '../decimal-text.js';
import { InputError } from '../input-error.js';
import { undressed } from '../items/amounts.js';
import type { SignedItems } from '../items/given-items.js';
import type { ReadingOptions } from '../options.js';
import { plural, quoted } from '../wording.js';
import { candidatesIn } from './candidates.js';
import { columnNamed, shortName } from './choose-by-name.js';
import { labelColumn } from './label-column.js';
import { readColumns } from './read-columns.js';
import { surveyOf, type Column, type Survey } from './survey.js';
import { isBlank, textOf, type Table } from './table.js';

const MOST_DESCRIBED = 20;
const FIRST_VALUES = 3;
/** Each total takes a pass over the table. Past so many cells in all, the remaining choices go without. */
const MOST_TOTALLED_CELLS = 10_000_000;

interface Work {
  cells: number;
}

interface Contents {
  readonly firstValues: string[];
  /** Throws if some value cannot be read. Counts the cells that it goes through. */
  readonly read: (work: Work) => SignedItems;
}

/** A column or a sheet that the user may choose. */
export interface Offer extends Pick<ChoiceDetail, 'choice' | 'number'> {
  readonly contents: () => Contents | null;
}

function contentsOf(table: Table, survey: Survey, values: Column, options: ReadingOptions): Contents {
  const cells = survey.body.map((row) => row.cells[values.place]).filter((cell) => !isBlank(cell));
  const labels = labelColumn(survey, [values], options);
  return {
    firstValues: cells.slice(0, FIRST_VALUES).map((cell) => shortName(undressed(textOf(cell)))),
    read(work) {
      const eachRow: Table['eachRow'] = (visit) =>
        table.eachRow((row, line) => {
          work.cells += row.length;
          return visit(row, line);
        });
      return readColumns({ ...table, eachRow }, survey, { values, labels, rules: [] }, options, []);
    },
  };
}

export function columnOffer(table: Table, survey: Survey, column: Column, options: ReadingOptions): Offer {
  return {
    choice: column.choice,
    number: column.place + 1,
    contents: () => contentsOf(table, survey, column, options),
  };
}

/** A sheet is shown by the column that the options name, or else by its likeliest. */
export function sheetOffer(choice: string, number: number, tableOf: () => Table, options: ReadingOptions): Offer {
  const contents = (): Contents | null => {
    const table = tableOf();
    const survey = surveyOf(table, options);
    const { plausible } = candidatesIn(survey, table);
    const values =
      columnNamed(survey.columns, options, 'column') ??
      plausible.find(({ role }) => role === 'value') ??
      plausible.at(0);
    return values ? contentsOf(table, survey, values, options) : null;
  };
  return { choice, number, contents };
}

function orFault<Value>(action: () => Value): Value | InputError {
  try {
    return action();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

function summaryOf(items: SignedItems, total: string): string {
  const sum = total.replace(/[\d.]+/, (size) => amountText(size, items.measure ?? {}));
  return `${plural(items.values.length, 'value')}, total ${sum}`;
}

/** An offer's detail, and its line in the message. */
function described({ choice, number, contents }: Offer, work: Work): { detail: ChoiceDetail; line: string } {
  const name = `\n  ${number}.${choice === String(number) ? '' : ` ${quoted(choice)}:`}`;
  const found = orFault(contents);
  if (!found || found instanceof InputError) {
    return { detail: { choice, number, firstValues: [], count: 0, total: null }, line: `${name} no values` };
  }
  const { firstValues } = found;
  const shown = `${name} ${firstValues.map(quoted).join(', ')}`;
  const items = work.cells < MOST_TOTALLED_CELLS ? orFault(() => found.read(work)) : null;
  if (!items || items instanceof InputError) {
    const why = items?.details.line === undefined ? '' : `: line ${items.details.line} is unclear`;
    return { detail: { choice, number, firstValues, count: 0, total: null }, line: `${shown}, … (no total${why})` };
  }
  const count = items.values.length;
  const total = decimalText(
    items.values.reduce((sum, value) => sum + value, 0n),
    items.scale,
  );
  const line = `${shown}${count > firstValues.length ? ', …' : ''} (${summaryOf(items, total)})`;
  return { detail: { choice, number, firstValues, count, total }, line };
}

/** Asks for a column or a sheet, and shows what each holds on a line of its own. */
export function question(
  field: 'column' | 'sheet',
  lead: string,
  offers: readonly Offer[],
  others: readonly string[] = [],
): InputError {
  const work = { cells: 0 };
  const shown = offers.slice(0, MOST_DESCRIBED).map((offer) => described(offer, work));
  return new InputError(lead + shown.map(({ line }) => line).join(''), {
    field,
    choices: [...offers.map(({ choice }) => choice), ...others],
    choiceDetails: shown.map(({ detail }) => detail),
  });
}
