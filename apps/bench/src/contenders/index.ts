import { createRequire } from 'node:module';
import { groupsOf, guaranteeOf, Instance, solveInTurn, type AlgorithmName } from '@ssr/solver';
import { claim, weigh, type Claim, type Contender, type Sides } from './contender.js';
import { loadHighs } from './highs.js';
import { karmarkarKarp } from './karmarkar-karp.js';
import { melissinosPagourtzis } from './melissinos-pagourtzis.js';

/** Does a contender's own work and no more: loading comes before it, and turning its answer into a claim after. */
export type Timed = (...question: Parameters<Contender>) => () => Claim;

function whole(contender: Contender): Timed {
  return (...question) => {
    const found = contender(...question);
    return () => found;
  };
}

function ours(algorithm: AlgorithmName): Timed {
  return (values, epsilon, problem) => {
    const findings = solveInTurn(new Instance(values, { problem, algorithm, epsilon }));
    return () => {
      const [heavy, light] = findings.best ? groupsOf(findings.best) : [[], []];
      return claim({ heavy, light }, guaranteeOf(findings, epsilon));
    };
  };
}

function loadGreedy(): Timed {
  const partition = createRequire(import.meta.url)('greedy-number-partitioning') as (
    numbers: number[],
    sideCount: number,
  ) => number[][];
  return (values) => {
    const [numbers] = partition(values.map(Number), 2);
    return () => claim(sidesWith(values, numbers), 'none');
  };
}

/** The package gives numbers back, not positions. */
function sidesWith(values: readonly bigint[], numbers: readonly number[]): Sides {
  const wanted = new Map<number, number>();
  for (const number of numbers) wanted.set(number, (wanted.get(number) ?? 0) + 1);
  const [one, other]: number[][] = [[], []];
  values.map(Number).forEach((number, position) => {
    const count = wanted.get(number) ?? 0;
    wanted.set(number, count - 1);
    (count > 0 ? one : other).push(position);
  });
  return weigh(values, one, other);
}

export const CONTENDERS = {
  auto: () => ours('auto'),
  'paper-exact': () => ours('paper-exact'),
  'paper-approx': () => ours('paper-approx'),
  'Melissinos–Pagourtzis': () => whole(melissinosPagourtzis),
  HiGHS: async () => whole(await loadHighs()),
  'Karmarkar–Karp': () => whole(karmarkarKarp),
  'greedy-number-partitioning': loadGreedy,
} satisfies Record<string, () => Timed | Promise<Timed>>;

export type ContenderName = keyof typeof CONTENDERS;
