import { checkOptions, checkRequest, readItems } from '@ssr/input';
import { encodeReading, type Submission } from '@ssr/jobs';
import { summarizeResult } from '@ssr/results';
import { Instance, solveInTurn } from '@ssr/solver';
import { dense } from './dense.js';

export { dense };

export const TRIVIAL = [20n, 25n, 46n];
/** A fraction of a second of work, which the tests' workers cut into dozens of subjobs. */
export const MEDIUM = dense(37);
/** Never ends on the tests' workers; see scripted-thread.js. */
export const ENDLESS = dense(52);

export function submission(items: unknown[], extra: Partial<Submission> = {}, options: object = {}): Submission {
  const fields = { epsilon: 0, ...options };
  const reading = readItems(items, checkOptions(fields).read);
  const { goal, epsilon } = checkRequest(fields, reading.table);
  return { owner: 'tester', reading: encodeReading(reading), goal, epsilon, ...extra };
}

/** The proved result of one thread that runs every task in turn, without its lists. */
export function optimumOf(values: bigint[], options: object = {}) {
  const { goal } = checkOptions({ epsilon: 0, ...options });
  const findings = solveInTurn(new Instance(values, goal));
  return { ...summarizeResult(findings, { goal, scale: 0, itemCount: values.length }), guarantee: 'optimal' };
}
