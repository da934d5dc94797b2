import { amountText, gapOf, type BriefResult, type InputSummary, type ObjectiveValue } from '@ssr/contract';
import { groupLines } from './group-text.js';
import { tableLines } from './table.js';
import { counted, shortRatio } from './wording.js';

/** What was read and what was found, for a person. */
export function answerLines(input: InputSummary, result: BriefResult | null, epsilon: string): string[] {
  if (!result) return [inputLine(input)];
  const { lines, write } = groupLines(result, input);
  return [inputLine(input), '', ...lines, ...tableLines(figures(result, input, epsilon, write))];
}

function inputLine(input: InputSummary): string {
  const { count, total, column, sheet } = input;
  const places = [column && `column "${column}"`, sheet && `sheet "${sheet}"`].filter(Boolean).join(' of ');
  return `Read ${counted(count, 'item')}${places && ` from ${places}`}, total ${amountText(total, input)}.`;
}

function figures(
  result: BriefResult,
  input: InputSummary,
  epsilon: string,
  write: (amount: string) => string,
): string[][] {
  const { groups, objective } = result;
  const leftOut = groups ? groups.reduce((rest, { count }) => rest - count, input.count) : 0;
  const hasShares = groups?.some(({ share }) => share !== '1') ?? false;
  const aim = aimOf(objective ?? { name: 'ratio', value: result.ratio, bound: result.lowerBound }, hasShares, write);
  return [
    ...(leftOut > 0 ? [['Left out', counted(leftOut, 'item')]] : []),
    // Sums that are meant to differ have no difference worth showing.
    ...(hasShares ? [] : [['Difference', write(result.difference)]]),
    ['Ratio', ratioText(result.ratio)],
    ...(aim.row ? [aim.row] : []),
    ['Guarantee', guaranteeText(result, aim, epsilon)],
  ];
}

/** The objective in words. */
interface Aim {
  /** Its line among the figures, unless it is the ratio, which has one anyway. */
  readonly row?: string[];
  readonly better: string;
  /** Null where the bound says nothing. */
  readonly limit: string | null;
}

function aimOf({ name, value, bound }: ObjectiveValue, hasShares: boolean, write: (amount: string) => string): Aim {
  if (name === 'ratio') {
    return { better: 'a lower ratio', limit: bound === '1' ? null : `no ratio is below ${shortRatio(bound)}` };
  }
  const noun = `${name} ${hasShares ? 'load' : 'sum'}`;
  return {
    row: [noun[0].toUpperCase() + noun.slice(1), write(value)],
    better: `a ${name === 'largest' ? 'lower' : 'higher'} ${noun}`,
    limit: `no ${noun} is ${name === 'largest' ? 'below' : 'above'} ${write(bound)}`,
  };
}

function ratioText(ratio: string): string {
  const short = shortRatio(ratio);
  return short === ratio ? ratio : `${ratio} (${short})`;
}

function guaranteeText(result: BriefResult, { better, limit }: Aim, epsilon: string): string {
  const gap = gapOf(result);
  if (!gap) return `optimal: proved, no answer has ${better}`;
  if (result.guarantee === 'none') {
    return `none: the best found so far, proved within ${gap.text} of the optimum${limit ? `; ${limit}` : ''}`;
  }
  return result.objective?.name === 'smallest'
    ? `within-epsilon: the optimum is proved to be at most 1 + ${epsilon} times this`
    : `within-epsilon: proved to be at most 1 + ${epsilon} times the optimum`;
}
