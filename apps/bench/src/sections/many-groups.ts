import { fastest, type Bench, type Trial } from '../bench.js';
import { GroupedCase } from '../groups/grouped-case.js';
import type { Block } from '../report/page.js';
import { factorText, memoryText, table, timeText } from '../report/text.js';
import { dense, uniform } from '../shapes.js';

const CAP_SECONDS = 60;
const PATIENCE_SECONDS = 5;
const GROUP_COUNT = 100;

/** How the command's time and memory grow with the items, in many groups. */
export async function* manyGroups(bench: Bench): AsyncGenerator<Block> {
  const solve = (count: number): Promise<Trial> => {
    const subject = new GroupedCase(bench.scratch, uniform(count, 64), GROUP_COUNT, 'ratio');
    return fastest(() => bench.ssrSolve(subject, '1e-9', 1, CAP_SECONDS), PATIENCE_SECONDS);
  };
  const [many, most] = [await solve(100_000), await solve(1_000_000)];
  const unit = await bench.measure('C++ sweep', bench.caseOf(dense(36)), '0', CAP_SECONDS);
  const row = (name: string, trial: Trial): string[] => [
    name,
    timeText(trial),
    factorText(trial, many),
    factorText(trial, unit),
    memoryText(trial),
  ];
  yield {
    id: 'many-groups',
    title: `ssr solve --groups ${GROUP_COUNT} to 1 + 10⁻⁹ on one thread, start-up, reading and output included`,
    table: table(
      ['Items', 'Time', '÷ 100,000', '÷ C++ on 36 dense items', 'Peak memory'],
      [row('100,000 of 64 bits', many), row('1,000,000 of 64 bits', most)],
    ),
  };
}
