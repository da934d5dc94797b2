import type { BriefResult, InputSummary, ResultItem } from '@ssr/contract';
import { tableLines } from './table.js';
import { counted, shortRatio } from './wording.js';

const MOST_ITEMS_ON_A_TERMINAL = 30;

/** What was read and what was found, for a person. A terminal gets only the start of a long side. */
export function answerLines(input: InputSummary, result: BriefResult | null, epsilon: string): string[] {
  const mostItems = process.stdout.isTTY ? MOST_ITEMS_ON_A_TERMINAL : Infinity;
  return [inputLine(input), ...(result ? ['', ...resultLines(result, epsilon, mostItems)] : [])];
}

function inputLine({ count, total, column, sheet }: InputSummary): string {
  const places = [column && `column "${column}"`, sheet && `sheet "${sheet}"`].filter(Boolean).join(' of ');
  return `Read ${counted(count, 'item')}${places && ` from ${places}`}, total ${total}.`;
}

function resultLines(result: BriefResult, epsilon: string, mostItems: number): string[] {
  const sides = [result.heavy, result.light].map((side) => ({ ...side, items: side.items?.slice(0, mostItems) ?? [] }));
  const amounts = sides.flatMap(({ sum, items }) => [sum, ...items.map(({ value }) => value)]);
  const places = amounts.reduce((most, amount) => Math.max(most, placesOf(amount)), 0);
  const width = withPlaces(result.heavy.sum, places).length;
  const [heavy, light] = sides.map(({ sum, count, items }, side) => [
    `${side === 0 ? 'Heavy' : 'Light'} side: ${counted(count, 'item')}, sum ${withPlaces(sum, places)}`,
    ...items.map((item) => `  ${withPlaces(item.value, places).padStart(width)}  ${nameOf(item)}`),
    ...(items.length < count ? [`  and ${count - items.length} more; --json or a pipe gets them all`] : []),
    '',
  ]);
  const figures = tableLines([
    ['Difference', withPlaces(result.difference, places)],
    ['Ratio', ratioText(result.ratio)],
    ['Guarantee', guaranteeText(result, epsilon)],
  ]);
  return [...heavy, ...light, ...figures];
}

function nameOf({ label, line, index }: ResultItem): string {
  const place = line === undefined ? `index ${index}` : `line ${line}`;
  return label ? `${label} (${place})` : `(${place})`;
}

function ratioText(ratio: string): string {
  const short = shortRatio(ratio);
  return short === ratio ? ratio : `${ratio} (${short})`;
}

function guaranteeText({ guarantee, lowerBound }: BriefResult, epsilon: string): string {
  switch (guarantee) {
    case 'optimal':
      return 'optimal: proved, no answer has a lower ratio';
    case 'within-epsilon':
      return `within-epsilon: proved to be at most 1 + ${epsilon} times the optimum`;
    case 'none':
      return `none: the best found so far${lowerBound === '1' ? '' : `; no ratio is below ${shortRatio(lowerBound)}`}`;
  }
}

function placesOf(amount: string): number {
  const point = amount.indexOf('.');
  return point < 0 ? 0 : amount.length - point - 1;
}

function withPlaces(amount: string, places: number): string {
  const missing = places - placesOf(amount);
  return amount + (missing > 0 && missing === places ? '.' : '') + '0'.repeat(missing);
}
