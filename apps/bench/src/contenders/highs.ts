import { createRequire } from 'node:module';
import type { Highs } from 'highs';
import { claim, isBetter, weigh, type Contender } from './contender.js';

/** The default tolerances are wider than the optimal gap of a dozen items. */
const OPTIONS = { output_flag: false, mip_rel_gap: 0, mip_abs_gap: 0, mip_feasibility_tolerance: 1e-9 };
const LARGEST_COEFFICIENT = 1e4;

/**
 * The `ratio` problem as a series of mixed-integer programs (Dinkelbach's method): with r the best ratio so far,
 * minimise heavy − r·light until that brings nothing better. HiGHS works in doubles, so it is held to no guarantee.
 */
export async function loadHighs(): Promise<Contender> {
  // The package's types describe its CommonJS entry.
  const highs = await (createRequire(import.meta.url)('highs') as () => Promise<Highs>)();
  return (values) => {
    const largest = Math.max(...values.map(Number));
    const weights = values.map((value) => (Number(value) / largest) * LARGEST_COEFFICIENT);
    let best = weigh(values, [0], [1]);
    for (let ratio = 1; ; ratio = Number(best.heavySum) / Number(best.lightSum)) {
      const solution = highs.solve(model(weights, ratio), OPTIONS);
      if (solution.Status !== 'Optimal') throw new Error(`HiGHS ended with the status ${solution.Status}.`);
      const side = (letter: string): number[] =>
        [...values.keys()].filter((index) => solution.Columns[`${letter}${index}`].Primal > 0.5);
      const found = weigh(values, side('h'), side('l'));
      if (isBetter(found, best)) best = found;
      else if (ratio > 1) break;
      if (Number(best.heavySum) === Number(best.lightSum)) break;
    }
    return claim(best, 'none');
  };
}

function model(weights: readonly number[], ratio: number): string {
  const each = (text: (index: number, weight: number) => string): string =>
    weights.map((weight, index) => text(index, weight)).join('\n');
  const excess = (factor: number): string =>
    each((index, weight) => `+ ${weight} h${index} - ${factor * weight} l${index}`);
  return `Minimize
    ${excess(ratio)}
  Subject To
    ${excess(1)} >= 0
    ${each((index) => `+ l${index}`)} >= 1
    ${each((index) => `h${index} + l${index} <= 1`)}
  Binary
    ${each((index) => `h${index} l${index}`)}
  End`;
}
