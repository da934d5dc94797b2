import type { Bench } from '../bench.js';
import type { Epsilon } from '../epsilon.js';
import type { Block } from '../report/page.js';
import { countText, excessText, memoryText, NOTHING, table, timeText } from '../report/text.js';
import { conwayGuy, geometric, nearEqual, noisyMultiples, powersOfTwo, twoScales, uniform } from '../shapes.js';

const CAP_SECONDS = 10;

/** Shapes that defeat a plain sweep, and loose instances that should end in the quick search. */
export async function* hardShapes(bench: Bench): AsyncGenerator<Block> {
  const shapes: [name: string, values: bigint[], epsilon: Epsilon][] = [
    ['Nearly equal', nearEqual(26), '0'],
    ['Noisy multiples of one unit', noisyMultiples(26), '0'],
    ['Two scales', twoScales(40), '0'],
    ['Two scales that nearly touch', [...uniform(16, 40, 'tiny'), ...uniform(16, 64, 'vast')], '0'],
    ['Geometric, ×1.5', geometric(32, 15n), '0'],
    ['Geometric, ×1.5', geometric(300, 15n), '1e-15'],
    ['Geometric, ×1.9', geometric(42, 19n), '0'],
    ['Geometric, ×2.1', geometric(500, 21n), '0'],
    ['Powers of two', powersOfTwo(200), '0'],
    ['Conway–Guy', conwayGuy(30), '0'],
    ['Random, 1,200 bits', uniform(24, 1200), '0'],
    ['Random, 64 bits', uniform(50, 64), '0'],
    ['Random, 80 bits', uniform(60, 80), '0'],
    ['Random, 88 bits', uniform(70, 88), '0'],
    ['Random, 96 bits', uniform(80, 96), '0'],
    ['Random, 64 bits', uniform(100, 64), '0'],
    ['Random, 100 bits', uniform(200, 100), '1e-24'],
  ];
  const rows: string[][] = [];
  for (const [name, values, epsilon] of shapes) {
    const trial = await bench.measure('auto', bench.caseOf(values), epsilon, CAP_SECONDS);
    const outcome =
      typeof trial === 'object' ? [excessText(trial.verdict), trial.verdict.guarantee] : [NOTHING, NOTHING];
    rows.push([name, countText(values.length), epsilon, timeText(trial), memoryText(trial), ...outcome]);
  }
  const header = ['Shape', 'n', 'ε', 'Time', 'Peak memory', 'Ratio − 1', 'Guarantee'];
  yield { id: 'shapes', title: 'auto on other shapes of input', table: table(header, rows) };
}
