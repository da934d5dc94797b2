import { groupsOf, guaranteeOf, Instance, solveInTurn, UNATTENDED, type Effort, type Goal } from '@ssr/solver';
import { loadGreedy, positionsOf } from '../contenders/greedy.js';
import { fractionOf } from '../epsilon.js';
import { uniform } from '../shapes.js';
import { differencing } from './differencing.js';
import type { Splitter } from './split.js';

const WARM_UP_SECONDS = 5;

function ours(effort: Effort): Splitter {
  return (values, count, capSeconds) => {
    const grouping = { count, sizes: null, shares: null, objective: 'largest' } as const;
    const goal: Goal = { problem: 'partition', algorithm: 'auto', epsilon: fractionOf('0'), effort, grouping };
    const deadline = performance.now() + 1000 * capSeconds;
    const control = { ...UNATTENDED, shouldStop: () => performance.now() >= deadline };
    const findings = solveInTurn(new Instance(values, goal), { threads: 1 }, control);
    return findings.best && { groups: groupsOf(findings.best), guarantee: guaranteeOf(findings, goal.epsilon) };
  };
}

/** Each loads what it needs, so that its time is that of its own work. */
export const SPLITTERS = {
  proof: () => ours('proof'),
  quick: () => ours('quick'),
  async 'CP-SAT'() {
    const { cpSat } = await import('./cp-sat.js');
    // Its WebAssembly is compiled on the first call, and optimised only once it has run for a while.
    await cpSat(uniform(30, 40, 'warm-up'), 4, WARM_UP_SECONDS);
    return cpSat;
  },
  differencing: () => (values, count) => ({ groups: differencing(values, count), guarantee: 'none' }),
  greedy() {
    const greedy = loadGreedy();
    return (values, count) => ({ groups: positionsOf(values, greedy(values.map(Number), count)), guarantee: 'none' });
  },
} satisfies Record<string, () => Splitter | Promise<Splitter>>;

export type SplitterName = keyof typeof SPLITTERS;
