import { groupsOf, guaranteeOf, Instance, loadFraction, solveInTurn, UNATTENDED } from '@ssr/solver';
import type { Answer, Control, Findings, Goal } from '@ssr/solver';
import { fractionOf, type Epsilon } from '../epsilon.js';
import type { EverydayList } from './lists.js';

/** What came of one list. `heavy` over `light` is the answer's ratio over its proved bound. */
export interface Attempt {
  readonly seconds: number;
  readonly heavy: bigint;
  readonly light: bigint;
  readonly isMet: boolean;
}

export const DEFAULT_EPSILON = '1e-9';

/**
 * Solves a list on this thread at the default settings, and checks the answer. The search is stopped once it is within
 * `enough` of its bound, or after `capSeconds` of processor time.
 */
export function attempt(list: EverydayList, enough: Epsilon, capSeconds: number): Attempt {
  const start = processorSeconds();
  const isEnough = (findings: Findings): boolean => guaranteeOf(findings, fractionOf(enough)) !== 'none';
  let isClose = false;
  const control: Control = {
    ...UNATTENDED,
    report: (findings) => (isClose ||= isEnough(findings)),
    shouldStop: () => isClose || processorSeconds() - start > capSeconds,
  };
  const findings = solveInTurn(new Instance(list.values, goalOf(list)), undefined, control);
  const { best, lowerBound } = findings;
  const seconds = processorSeconds() - start;
  if (!best) throw new Error('An everyday list got no answer.');
  const sums = checkedSums(list, best);
  const bound = loadFraction(lowerBound);
  const [heavy, light] = [sums[sums.length - 1] * bound.denominator, sums[0] * bound.numerator];
  if (heavy < light) throw new Error('The answer to an everyday list refutes its bound.');
  return { seconds, heavy, light, isMet: isEnough(findings) && seconds <= capSeconds };
}

function goalOf({ problem, groups }: EverydayList): Goal {
  const goal = { problem, algorithm: 'auto', epsilon: fractionOf(DEFAULT_EPSILON) } as const;
  if (!groups) return goal;
  const sizes = groups.hasEqualSizes ? 'equal' : null;
  return { ...goal, effort: 'quick', grouping: { count: groups.count, sizes, shares: null, objective: 'ratio' } };
}

/** Ascending. */
function checkedSums({ values, problem, groups }: EverydayList, answer: Answer): bigint[] {
  const members = groupsOf(answer);
  const counts = members.map(({ length }) => length);
  const used = members.flat();
  const isWhole = problem === 'ratio' || used.length === values.length;
  const isEven = !groups?.hasEqualSizes || Math.max(...counts) - Math.min(...counts) <= 1;
  if (!isWhole || !isEven || new Set(used).size < used.length || members.length !== (groups?.count ?? 2)) {
    throw new Error('The answer to an everyday list breaks a rule.');
  }
  const sums = members.map((group) => group.reduce((sum, position) => sum + values[position], 0n));
  return sums.sort((a, b) => Number(a - b));
}

function processorSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}
