import type { BriefResult, Measure, ResultItem } from '@ssr/contract';
import { amountWriter } from './amounts.js';
import { printable } from './printable.js';
import { tableLines, widthOf } from './table.js';
import { counted } from './wording.js';

const MOST_ITEMS_ON_A_TERMINAL = 30;
/** More groups than this get a line each on a terminal. */
const MOST_GROUPS_IN_FULL = 8;
const FOR_ALL = '--json or a pipe gets them all';

interface Part {
  readonly title: string;
  readonly sum: string;
  readonly count: number;
  /** Absent where all are 1. */
  readonly share?: string;
  readonly items: readonly ResultItem[];
}

type Write = (amount: string) => string;

/** The sides or groups with their items, and the way that their amounts were written. A terminal gets only the start. */
export function groupLines(result: BriefResult, measure: Measure): { lines: string[]; write: Write } {
  const { isTTY } = process.stdout;
  const parts = partsOf(result, isTTY ? MOST_ITEMS_ON_A_TERMINAL : Infinity);
  const amounts = parts.flatMap(({ sum, items }) => [sum, ...items.map(({ value }) => value)]);
  const write = amountWriter(amounts, measure);
  return { lines: isTTY && parts.length > MOST_GROUPS_IN_FULL ? overview(parts, write) : inFull(parts, write), write };
}

function partsOf({ groups, heavy, light }: BriefResult, mostItems: number): Part[] {
  const hasShares = groups?.some(({ share }) => share !== '1');
  const titled = groups?.map((group, at) => ({
    ...group,
    title: `Group ${at + 1}`,
    share: hasShares ? group.share : undefined,
  })) ?? [
    { ...heavy, title: 'Heavy side' },
    { ...light, title: 'Light side' },
  ];
  return titled.map((part) => ({ ...part, items: part.items?.slice(0, mostItems) ?? [] }));
}

function inFull(parts: readonly Part[], write: Write): string[] {
  const width = Math.max(...parts.map(({ sum }) => write(sum).length));
  const total = (key: 'sum' | 'share'): number => parts.reduce((all, part) => all + Number(part[key]), 0);
  const [allSums, allShares] = [total('sum'), total('share')];
  const shareText = (sum: string, share: string): string => {
    const [has, due] = [Number(sum) / allSums, Number(share) / allShares].map((part) => (100 * part).toFixed(2));
    // Sums may be beyond a double.
    return `, share ${share}${Number.isFinite(allSums) && allSums > 0 ? ` (has ${has}%, is due ${due}%)` : ''}`;
  };
  return parts.flatMap(({ title, sum, count, share, items }) => [
    `${title}: ${counted(count, 'item')}, sum ${write(sum)}${share ? shareText(sum, share) : ''}`,
    ...items.map((item) => `  ${write(item.value).padStart(width)}  ${nameOf(item)}`),
    ...(items.length < count ? [`  and ${count - items.length} more; ${FOR_ALL}`] : []),
    '',
  ]);
}

function nameOf({ label, line, index }: ResultItem): string {
  const place = line === undefined ? `index ${index}` : `line ${line}`;
  return label ? `${label} (${place})` : `(${place})`;
}

/** A line for each group, with as many of its items as fit. */
function overview(parts: readonly Part[], write: Write): string[] {
  const sumWidth = Math.max(...parts.map(({ sum }) => write(sum).length));
  const [header, ...starts] = tableLines([
    ['GROUP', 'SUM'.padStart(sumWidth), ...(parts[0].share ? ['SHARE'] : []), 'COUNT'],
    ...parts.map(({ sum, share, count }, at) => [
      String(at + 1),
      write(sum).padStart(sumWidth),
      ...(share ? [share] : []),
      String(count).padStart('COUNT'.length),
    ]),
  ]);
  const rows = parts.map(({ items, count }, at) => {
    const names = items.map(({ label, value }) => printable(label ?? write(value)));
    return fitted(names, count, widthOf(process.stdout) - starts[at].length - 2);
  });
  const note = rows.every(({ isWhole }) => isWhole)
    ? []
    : [`Some items are not shown; ${FOR_ALL}, and --only-group those of one.`];
  return [`${header}  ITEMS`, ...rows.map(({ text }, at) => `${starts[at]}  ${text}`), ...note, ''];
}

function fitted(names: readonly string[], count: number, room: number): { text: string; isWhole: boolean } {
  for (let shown = names.length; shown > 0; shown--) {
    const text = names.slice(0, shown).join(', ') + (shown < count ? `, +${count - shown}` : '');
    if (text.length <= room) return { text, isWhole: shown === count };
  }
  const start = Array.from(names.at(0) ?? '').slice(0, Math.max(0, room - 1));
  return { text: `${start.join('')}…`, isWhole: false };
}
