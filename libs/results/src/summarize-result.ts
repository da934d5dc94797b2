import type { GroupedResult, Measure, ObjectiveValue, Result, SideSummary } from '@ssr/contract';
import { decimalText } from '@ssr/input';
import {
  extremesOf,
  fraction,
  guaranteeOf,
  loadFraction,
  objectiveOf,
  sharesOf,
  type Findings,
  type Fraction,
  type Goal,
  type Grouping,
} from '@ssr/solver';
import { shareTexts } from './present-goal.js';
import { loadText, ratioText } from './rounded-text.js';

/** What it takes to put findings in the user's terms. */
export interface Terms {
  readonly goal: Goal;
  /** Values are in units of 10^−`scale`. */
  readonly scale: number;
  readonly itemCount: number;
  readonly input?: Measure;
}

export type ResultSummary = (Result<SideSummary> & { groups?: undefined }) | GroupedResult<SideSummary>;

/** The result without its lists, which needs no items. Null before the first answer. */
export function summarizeResult(findings: Findings, terms: Terms): ResultSummary | null {
  const { best } = findings;
  const { goal, scale } = terms;
  const { grouping } = goal;
  const objective = objectiveOf(findings, goal);
  if (!best || !objective) return null;
  const sums = best.sums.map(BigInt);
  const shares = grouping ? sharesOf(grouping) : [1n, 1n];
  const { greatest, least } = extremesOf(sums, shares);
  const summaryOf = (group: number): SideSummary => ({
    sum: decimalText(sums[group], scale),
    count: best.counts[group],
  });
  // With shares, the greatest load may have the lesser sum.
  const difference = sums[greatest] - sums[least];
  const { unit, isDuration } = terms.input ?? {};
  const figures = {
    ratio: ratioText(fraction(sums[greatest] * shares[least], sums[least] * shares[greatest])),
    guarantee: guaranteeOf(findings, goal.epsilon),
    lowerBound: ratioText(loadFraction(findings.lowerBound)),
    difference: decimalText(difference < 0n ? -difference : difference, scale),
    heavy: summaryOf(greatest),
    light: summaryOf(least),
    ...(unit !== undefined && { unit }),
    ...(isDuration && { isDuration }),
  };
  if (!grouping) return figures;
  return {
    ...figures,
    objective: presentObjective(objective, grouping, scale),
    groups: shareTexts(grouping).map((share, group) => ({ ...summaryOf(group), share })),
  };
}

function presentObjective(
  { value, bound }: Record<'value' | 'bound', Fraction>,
  { objective: name, shareScale = 0 }: Grouping,
  scale: number,
): ObjectiveValue {
  const textOf = ({ numerator, denominator }: Fraction): string =>
    name === 'ratio'
      ? ratioText({ numerator, denominator })
      : loadText(
          fraction(numerator * 10n ** BigInt(shareScale), denominator),
          scale,
          name === 'largest' ? 'down' : 'up',
        );
  return { name, value: textOf(value), bound: textOf(bound) };
}
