import { fastest, type Bench, type Trial } from '../bench.js';
import type { Block } from '../report/page.js';
import { factorText, memoryText, table, timeText } from '../report/text.js';
import { uniform } from '../shapes.js';

const CAP_SECONDS = 30;

/** The whole of `ssr solve`, from start-up to its JSON, on few items and on very many. */
export async function* command(bench: Bench): AsyncGenerator<Block> {
  const solve = (values: bigint[]): Promise<Trial> => {
    const subject = bench.caseOf(values);
    return fastest(() => bench.ssrSolve(subject, '1e-9', 1, CAP_SECONDS), 5);
  };
  const startUp = await solve([20n, 25n, 46n]);
  const many = await solve(uniform(100_000, 64));
  const most = await solve(uniform(1_000_000, 64));
  const rows = [
    ['3 (start-up)', timeText(startUp), '', memoryText(startUp)],
    ['100,000 of 64 bits', timeText(many), factorText(many, many), memoryText(many)],
    ['1,000,000 of 64 bits', timeText(most), factorText(most, many), memoryText(most)],
  ];
  const title = 'ssr solve on one thread at the default ε, start-up and reading included';
  yield { id: 'command', title, table: table(['Items', 'Time', '÷ 100,000', 'Peak memory'], rows) };
}
