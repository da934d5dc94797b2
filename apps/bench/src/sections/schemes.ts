import type { Bench } from '../bench.js';
import type { Case } from '../case.js';
import { race, type Heat, type Runner } from '../race.js';
import type { Block } from '../report/page.js';
import { countText, factorText, table, timeText } from '../report/text.js';
import { clustered, dense, geometric } from '../shapes.js';

const NAMES = ['auto', 'paper-exact', 'paper-approx', 'Melissinos–Pagourtzis'] as const;
const RUNNERS = NAMES.map((name): Runner => ({ name, capSeconds: 5 }));

/** The approximation schemes, against n and against ε, where they can stop early and where they cannot. */
export async function* schemes(bench: Bench): AsyncGenerator<Block> {
  const bySize = (shape: (count: number) => bigint[], sizes: number[]): Heat[] =>
    sizes.map((n) => ({ label: countText(n), x: Math.log(n), subject: bench.caseOf(shape(n)), epsilon: '1e-3' }));
  const byEpsilon = (subject: Case, last: number): Heat[] =>
    Array.from({ length: last }, (_, index) => {
      const epsilon = `1e-${index + 1}` as const;
      return { label: epsilon, x: index, subject, epsilon };
    });
  const compare = async (id: string, title: string, xTitle: string, heats: Heat[]): Promise<Block> => {
    const series = await race(bench, RUNNERS, heats);
    const [, exact, , predecessor] = series;
    const rows = heats.map(({ label }, heat) => [
      label,
      ...series.map(({ trials }) => timeText(trials.at(heat))),
      factorText(predecessor.trials.at(heat), exact.trials.at(heat)),
    ]);
    const header = [xTitle, ...NAMES, 'M–P ÷ paper-exact'];
    return { id, title, table: table(header, rows), plot: { xTitle, ticks: heats, series } };
  };

  const sizes = [4, 8, 16, 32, 64, 128];
  yield compare('dense-by-n', 'Dense items at ε = 1e-3', 'items', bySize(dense, sizes));
  yield compare('dense-by-epsilon', '22 dense items', 'ε', byEpsilon(bench.caseOf(dense(22)), 9));
  yield compare('clustered-by-n', 'Clustered items at ε = 1e-3', 'items', bySize(clustered, [...sizes, 256, 512]));
  yield compare('spread-by-epsilon', '20 spread items', 'ε', byEpsilon(bench.caseOf(geometric(20, 21n, 8)), 6));
}
