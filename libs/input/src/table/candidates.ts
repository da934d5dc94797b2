import { anyAmount } from '../items/amounts.js';
import {
  dressOf,
  holdsDates,
  holdsTimesOfDay,
  isNumeric,
  isWhole,
  objectionTo,
  type Dress,
  type Objection,
} from './column-kinds.js';
import { runningBalances } from './running-balance.js';
import type { Column, Survey } from './survey.js';
import { isBlank, textOf, type Table } from './table.js';
import { namesBalance, namesSideAmount } from './vocabulary.js';

export interface Candidates {
  /** The columns that could be the values. */
  readonly plausible: readonly Column[];
  /** Those that a user may have meant, each with what it was taken for: "a running balance". */
  readonly setAside: ReadonlyMap<Column, string>;
}

const isEmpty = ({ numbers, texts }: Column): boolean => numbers.length + texts.length === 0;
const isNamedValue = ({ role }: Column): boolean => role === 'value';

/** Named for the values and full of figures, in a notation that is not known. */
function isUnread(column: Column): boolean {
  const { texts } = column;
  return (
    isNamedValue(column) &&
    2 * texts.filter((text) => /^\D{1,6}\d[\d.,' ]{0,30}[.,]\d{2,3}$/.test(text)).length > texts.length
  );
}

export function numericColumns({ header, body, width, columns }: Survey, { delimiter }: Table): Column[] {
  // Cells past the header, in rows that are too long, are faults and not a column.
  const isOverflow = ({ place }: Column): boolean =>
    delimiter !== undefined && header !== null && place >= width && body.some(({ cells }) => isBlank(cells[place]));
  return columns.filter((column) => isNumeric(column) && !isOverflow(column));
}

/** A column that is not numeric, but holds amounts all the same. */
interface Dressed {
  readonly column: Column;
  readonly dress: Dress;
  /** Ids and times of day look just so. */
  readonly isDoubtful: boolean;
}

function dressedColumns(columns: readonly Column[]): Dressed[] {
  const hasDates = columns.some(holdsDates);
  return columns.flatMap((column) => {
    const dress = isNumeric(column) ? null : dressOf(column);
    return dress ? { column, dress, isDoubtful: dress === 'figures' || holdsTimesOfDay(column, hasDates) } : [];
  });
}

/** Those that vie with the plain columns. Money gives way only to plain money that is named for the values. */
function rivalsOf(
  plain: readonly Column[],
  { body, columns }: Survey,
  { delimiter }: Table,
  setAside: Map<Column, string>,
): Column[] {
  const hasNamedMoney = plain.some(
    (column) => isNamedValue(column) && !isWhole(column) && !namesSideAmount(column.name),
  );
  const areCounts = plain.every((column) => !isNamedValue(column) && isWhole(column));
  const isOnlyBalance = plain.length === 1 && namesBalance(plain[0].name);
  // In "Cell 12 2210 mAh" the plain number may be part of a label.
  const afterLabel = delimiter === ' ' && plain.at(-1) === columns.at(-2) ? columns.at(-1) : undefined;
  return dressedColumns(columns).flatMap(({ column, dress, isDoubtful }) => {
    if (isOnlyBalance && runningBalances(body, [column, ...plain]).length > 0) return column;
    if (dress === 'money' || (dress === 'figures' && isNamedValue(column))) {
      if (!hasNamedMoney) return column;
      if (isNamedValue(column)) setAside.set(column, 'further amounts');
      return [];
    }
    if (dress === 'figures' && areCounts && anyAmount(column.texts[0])?.sign)
      setAside.set(column, 'ids, by their look');
    if (isDoubtful || !areCounts) return [];
    if (dress === 'units' && column === afterLabel && column.name === '') return column;
    setAside.set(column, dress === 'units' ? 'amounts with a unit' : 'durations or times');
    return [];
  });
}

/** With no plain column, the best of the rest: amounts in a dress, or numbers that were set aside by their look alone. */
function secondBest({ columns }: Survey, numeric: readonly Column[]): Column[] {
  // A column that is named for the values has faults to report, and must not give way to the time of day.
  const isNamed = columns.some((column) => isNamedValue(column) && !isEmpty(column));
  const dressed = dressedColumns(columns).filter(({ column }) => !isNamed || isNamedValue(column));
  // Row numbers come first. After the labels, 1, 2, 3 are values.
  const firstText = columns.find(({ texts }) => texts.length > 0)?.place ?? 0;
  const lookingLike = (look: Objection): Column[] =>
    numeric.filter((column) => column.place > firstText && objectionTo(column, false) === look);
  const ranks = [
    dressed.filter(({ isDoubtful }) => !isDoubtful).map(({ column }) => column),
    lookingLike('row numbers'),
    lookingLike('years'),
    dressed.map(({ column }) => column),
  ];
  return ranks.find(({ length }) => length > 0) ?? [];
}

/** Leaves out what follows from another column: a balance, a copy, a share in percent. */
function withoutDerived({ body }: Survey, columns: readonly Column[], setAside: Map<Column, string>): Column[] {
  for (const balance of runningBalances(body, columns)) setAside.set(balance, 'a running balance');
  const contents = new Set<string>();
  const isPercent = ({ numbers }: Column): boolean => numbers.length > 0 && numbers.every((text) => text.endsWith('%'));
  const hasAmounts = columns.some((column) => !setAside.has(column) && isNamedValue(column) && !isPercent(column));
  for (const column of columns.length > 1 ? columns : []) {
    if (setAside.has(column) || column.name === '') continue;
    const content = body.map(({ cells }) => textOf(cells[column.place])).join('\n');
    // Only the first rows are compared, so a longer table may still differ.
    if (contents.has(content) && body.length > 2 && body.length < 1_000)
      setAside.set(column, 'a copy of another column');
    else if (hasAmounts && isPercent(column)) setAside.set(column, 'percentages');
    contents.add(content);
  }
  return columns.filter((column) => !setAside.has(column));
}

export function candidatesIn(survey: Survey, table: Table): Candidates {
  const setAside = new Map<Column, string>();
  const numeric = numericColumns(survey, table);
  // The only column is the values, whatever it looks like.
  if (survey.columns.every((column) => column === numeric[0] || isEmpty(column)))
    return { plausible: numeric, setAside };

  const hasNamedRival = numeric.some(isNamedValue);
  const unobjected = numeric.filter((column) => objectionTo(column, hasNamedRival) === null);
  // A single number beside a full column is a remark, or a total.
  const full = unobjected.filter(({ numbers, name }) => numbers.length > 1 || name !== '');
  const plain = full.length > 0 ? full : unobjected;
  const found =
    plain.length > 0 ? [...plain, ...rivalsOf(plain, survey, table, setAside)] : secondBest(survey, numeric);
  for (const column of numeric) {
    if (objectionTo(column, false) === 'years' && !found.includes(column)) setAside.set(column, 'years, by their look');
  }
  // A column that is named for the values has faults to report, and must not give way to a count or a balance.
  const unread =
    found.length > 0 && found.every((column) => !isNamedValue(column) || namesSideAmount(column.name))
      ? survey.columns.filter((column) => isUnread(column) && !found.includes(column))
      : [];
  const ordered = [...found, ...unread].sort((one, other) => one.place - other.place);
  return { plausible: withoutDerived(survey, ordered, setAside), setAside };
}
