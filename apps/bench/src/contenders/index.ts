import { groupsOf, guaranteeOf, Instance, solveInTurn, type AlgorithmName } from '@ssr/solver';
import { claim, weigh, type Claim, type Contender } from './contender.js';
import { loadGreedy, positionsOf } from './greedy.js';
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

function greedy(): Timed {
  const partition = loadGreedy();
  return (values) => {
    const sides = partition(values.map(Number), 2);
    return () => {
      const [one, other] = positionsOf(values, sides);
      return claim(weigh(values, one, other), 'none');
    };
  };
}

export const CONTENDERS = {
  auto: () => ours('auto'),
  'paper-exact': () => ours('paper-exact'),
  'paper-approx': () => ours('paper-approx'),
  'Melissinos–Pagourtzis': () => whole(melissinosPagourtzis),
  HiGHS: async () => whole(await loadHighs()),
  'Karmarkar–Karp': () => whole(karmarkarKarp),
  'greedy-number-partitioning': greedy,
} satisfies Record<string, () => Timed | Promise<Timed>>;

export type ContenderName = keyof typeof CONTENDERS;
