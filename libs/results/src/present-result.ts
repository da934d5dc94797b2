import type { Result, ResultItem, Side, SideSummary } from '@ssr/contract';
import { decimalText, type ItemTable } from '@ssr/input';
import { costOf, groupsOf, guaranteeOf, loadFraction, type Findings, type Goal } from '@ssr/solver';
import { ratioText } from './ratio-text.js';

/** What it takes to put findings in the user's terms. */
export interface Terms {
  readonly goal: Goal;
  /** Values are in units of 10^−`scale`. */
  readonly scale: number;
  readonly itemCount: number;
}

export interface ExactItem extends Omit<ResultItem, 'value'> {
  readonly value: bigint;
}

export function itemOf({ values, labels, lines, indices }: ItemTable, position: number): ExactItem {
  const item: ExactItem = { index: indices ? indices[position] : position, value: values[position] };
  const label = labels?.[position];
  if (typeof label === 'string') item.label = label;
  if (lines) item.line = lines[position];
  return item;
}

export function presentItem(item: ExactItem, scale: number): ResultItem {
  return { ...item, value: decimalText(item.value, scale) };
}

/** The result without its lists, which needs no items. Null before the first answer. */
export function summarizeResult(
  findings: Findings,
  { goal, scale }: Terms,
): Omit<Result<SideSummary>, 'groups'> | null {
  const { best } = findings;
  if (!best) return null;
  const [heavySum, lightSum] = best.sums.map(BigInt);
  return {
    ratio: ratioText(costOf(best)),
    guarantee: guaranteeOf(findings, goal.epsilon),
    lowerBound: ratioText(loadFraction(findings.lowerBound)),
    difference: decimalText(heavySum - lightSum, scale),
    heavy: { sum: decimalText(heavySum, scale), count: best.counts[0] },
    light: { sum: decimalText(lightSum, scale), count: best.counts[1] },
  };
}

/** The whole result. Both sides are added up again from the input, so a wrong answer throws instead of leaving. */
export function presentResult(
  findings: Findings,
  terms: Terms,
  itemAt: (position: number) => ExactItem,
): Result | null {
  const summary = summarizeResult(findings, terms);
  if (!summary || !findings.best) return null;
  const [heavy, light] = groupsOf(findings.best);
  if (terms.goal.problem === 'partition' && heavy.length + light.length !== terms.itemCount) {
    throw new Error('A partition leaves items out.');
  }
  const listed = (side: SideSummary, positions: readonly number[]): Side => {
    let sum = 0n;
    const items = positions.map((position) => {
      const item = itemAt(position);
      sum += item.value;
      return presentItem(item, terms.scale);
    });
    if (decimalText(sum, terms.scale) !== side.sum) throw new Error('The items of an answer do not add up to its sum.');
    return { ...side, items };
  };
  return { ...summary, heavy: listed(summary.heavy, heavy), light: listed(summary.light, light) };
}
