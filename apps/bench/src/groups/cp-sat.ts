import { CpModel, CpSolver, LinearExpr } from 'or-tools-wasm/cp-sat';
import { ascending } from '../contenders/contender.js';
import type { Split } from './split.js';

/**
 * The least largest sum as CP-SAT's users write it: a Boolean for each item and group. The groups are alike, so the
 * j-th greatest item is kept to the first j of them. Null if it has no answer by the cap.
 */
export async function cpSat(values: readonly bigint[], groupCount: number, capSeconds: number): Promise<Split | null> {
  const order = ascending(values).reverse();
  const weights = order.map((position) => Number(values[position]));
  const total = weights.reduce((sum, weight) => sum + weight);
  if (!Number.isSafeInteger(total)) throw new Error('The package takes its coefficients as doubles.');

  const model = new CpModel();
  const largest = model.newIntVar(Math.max(weights[0], Math.ceil(total / groupCount)), total);
  const choices = order.map((_, rank) =>
    Array.from({ length: Math.min(rank + 1, groupCount) }, () => model.newBoolVar()),
  );
  for (const choice of choices) model.addExactlyOne(choice);
  for (let group = 0; group < groupCount; group++) {
    const members = choices.slice(group).map((choice) => choice[group]);
    model.addLinearConstraint(LinearExpr.weightedSum([...members, largest], [...weights.slice(group), -1]), -total, 0);
  }
  model.minimize(largest);

  const solver = new CpSolver();
  const status = solver.statusName(await solver.solve(model, { numWorkers: 1, maxTimeInSeconds: capSeconds }));
  if (status === 'UNKNOWN') return null;
  if (status !== 'OPTIMAL' && status !== 'FEASIBLE') throw new Error(`CP-SAT ended with the status ${status}.`);
  const groups = Array.from({ length: groupCount }, (): number[] => []);
  choices.forEach((choice, rank) => groups[choice.findIndex((each) => solver.booleanValue(each))].push(order[rank]));
  return { groups, guarantee: status === 'OPTIMAL' ? 'optimal' : 'none' };
}
