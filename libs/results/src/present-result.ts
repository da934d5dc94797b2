import type { ResultItem, SideSummary, WholeResult } from '@ssr/contract';
import { decimalText, type ItemTable } from '@ssr/input';
import { groupsOf, type Findings, type ItemRules } from '@ssr/solver';
import { checkCost, checkRules } from './check-answer.js';
import { summarizeResult, type Terms } from './summarize-result.js';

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

/** The whole result. It is added up again and held against every rule, so a wrong answer throws instead of leaving. */
export function presentResult(
  findings: Findings,
  terms: Terms,
  itemAt: (position: number) => ExactItem,
  rules?: ItemRules,
): WholeResult | null {
  const summary = summarizeResult(findings, terms);
  const { best } = findings;
  if (!summary || !best) return null;
  const groups = groupsOf(best);
  checkRules(groups, terms.goal, terms.itemCount, rules);
  checkCost(best, terms.goal);
  const listed = <Shape extends SideSummary>(shape: Shape, group: number): Shape & { items: ResultItem[] } => {
    let sum = 0n;
    const items = groups[group].map((position) => {
      const item = itemAt(position);
      sum += item.value;
      return presentItem(item, terms.scale);
    });
    if (decimalText(sum, terms.scale) !== shape.sum || items.length !== shape.count) {
      throw new Error('The items of an answer do not add up to its sum and its count.');
    }
    return { ...shape, items };
  };
  if (summary.groups) return { ...summary, groups: summary.groups.map(listed) };
  return { ...summary, heavy: listed(summary.heavy, 0), light: listed(summary.light, 1) };
}
