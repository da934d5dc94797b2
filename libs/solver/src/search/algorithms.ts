import type { AlgorithmName, Problem } from '../model/goal.js';
import type { Instance } from '../model/instance.js';
import { memoize } from '../model/memoize.js';
import { paperAlgorithms } from '../paper/index.js';
import type { Algorithm } from './algorithm.js';
import { anyGroups } from './any-groups.js';
import { withQuickEffort } from './quick-effort.js';
import { auto } from './two-groups.js';

const forTwoGroups: Record<Problem, Record<AlgorithmName, Algorithm>> = {
  ratio: { auto: auto(), ...paperAlgorithms.ratio },
  partition: { auto: auto(), ...paperAlgorithms.partition },
};

export const algorithmFor = memoize((instance: Instance): Algorithm => {
  const { problem, algorithm, effort } = instance.goal;
  const whole = isTwoPlainGroups(instance) ? forTwoGroups[problem][algorithm] : anyGroups();
  return effort === 'quick' ? withQuickEffort(whole) : whole;
});

/** With two groups of equal shares, all three objectives have the same best answers. */
function isTwoPlainGroups({ goal: { grouping }, rules }: Instance): boolean {
  if (!grouping) return true;
  const { count, sizes, shares } = grouping;
  const hasRule = [rules.group, rules.together, rules.spread].some((column) => column?.some((rule) => rule !== 0));
  return count === 2 && sizes === null && shares?.[0] === shares?.[1] && !hasRule;
}
