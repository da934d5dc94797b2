import { isGrouped, type ResultItem, type SideSummary, type WholeResult } from '@ssr/contract';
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
  const { index, value, label, line } = item;
  const shown: ResultItem = { index, value: decimalText(value, scale) };
  if (label !== undefined) shown.label = label;
  if (line !== undefined) shown.line = line;
  return shown;
}

/** A result whose items are made as they are asked for, so that a million need not be in memory at once. */
export interface ResultInParts<Result extends WholeResult = WholeResult> {
  /** Its lists are empty. */
  readonly outline: Result;
  /** In the outline's order. Each can be gone through once, and throws at its end if it does not add up. */
  readonly lists: readonly Iterable<ResultItem>[];
}

export function listedParts(result: WholeResult): readonly { items: ResultItem[] }[] {
  return isGrouped(result) ? result.groups : [result.heavy, result.light];
}

/** The answer is added up again and held against every rule, so a wrong one throws instead of leaving. */
export function presentInParts(
  findings: Findings,
  terms: Terms,
  itemAt: (position: number) => ExactItem,
  rules?: ItemRules,
): ResultInParts | null {
  const summary = summarizeResult(findings, terms);
  const { best } = findings;
  if (!summary || !best) return null;
  const groups = groupsOf(best);
  checkRules(groups, terms.goal, terms.itemCount, rules);
  checkCost(best, terms.goal);
  function* listOf(shape: SideSummary, group: number): Generator<ResultItem> {
    let sum = 0n;
    for (const position of groups[group]) {
      const item = itemAt(position);
      sum += item.value;
      yield presentItem(item, terms.scale);
    }
    if (decimalText(sum, terms.scale) !== shape.sum || groups[group].length !== shape.count) {
      throw new Error('The items of an answer do not add up to its sum and its count.');
    }
  }
  const unlisted = <Shape extends SideSummary>(shape: Shape): Shape & { items: ResultItem[] } => ({
    ...shape,
    items: [],
  });
  if (summary.groups)
    return { outline: { ...summary, groups: summary.groups.map(unlisted) }, lists: summary.groups.map(listOf) };
  const { heavy, light } = summary;
  return { outline: { ...summary, heavy: unlisted(heavy), light: unlisted(light) }, lists: [heavy, light].map(listOf) };
}

export function assembled<Result extends WholeResult>({ outline, lists }: ResultInParts<Result>): Result {
  listedParts(outline).forEach((part, at) => (part.items = [...lists[at]]));
  return outline;
}

/** The whole result, checked likewise. */
export function presentResult(...source: Parameters<typeof presentInParts>): WholeResult | null {
  const parts = presentInParts(...source);
  return parts && assembled(parts);
}
