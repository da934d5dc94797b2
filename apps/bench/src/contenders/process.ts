/* Runs one contender on one file, and prints a `Reply`. Arguments: contender, file, problem, epsilon. */
import { BudgetError, type Problem } from '@ssr/solver';
import { readValues } from '../case.js';
import { fractionOf, type Epsilon } from '../epsilon.js';
import type { Claim } from './contender.js';
import { CONTENDERS, type ContenderName } from './index.js';

/** Null if the contender would outgrow its memory budget. */
export type Reply = { claim: Claim; seconds: number } | null;

const [name, file, problem, epsilon] = process.argv.slice(2) as [ContenderName, string, Problem, Epsilon];
const values = readValues(file);
const solve = await CONTENDERS[name]();
let reply: Reply = null;
try {
  const start = performance.now();
  const toClaim = solve(values, fractionOf(epsilon), problem);
  reply = { seconds: (performance.now() - start) / 1000, claim: toClaim() };
} catch (error) {
  if (!(error instanceof BudgetError)) throw error;
}
console.log(JSON.stringify(reply));
