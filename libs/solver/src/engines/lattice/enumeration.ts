import { abs } from '../../model/integers.js';
import type { Instance } from '../../model/instance.js';
import { memoize } from '../../model/memoize.js';
import { isOutgrown, windowOf, type Scope } from '../signs/scope.js';
import { fillLighterSide } from '../signs/sign-problem.js';
import type { SignSituation } from '../signs/situation.js';
import { kernelFor } from './kernel.js';
import { sharesOf, type Cut } from './slices.js';
import { Tree } from './tree.js';
import { differenceOf, quotient, type Rows } from './vectors.js';

const QUOTIENT_ERROR = 2 ** -50;

/** All that fixes the tree of a scope. It is stored with the stage, so that no worker reduces a basis for itself. */
export interface Lattice {
  readonly scope: Scope;
  readonly window: string;
  readonly rows: Rows;
}

export function largeTerms({ problem }: SignSituation, { smallCount, last }: Scope): readonly bigint[] {
  return problem.terms.slice(smallCount, last + 1);
}

const lastTreeOf = memoize<Instance, [], { key?: string; tree?: Tree | null }>(() => ({}));

/** Each thread checks the basis for itself, once. */
export function treeOf(situation: SignSituation, { scope, window, rows }: Lattice): Tree | null {
  const last = lastTreeOf(situation.search.instance);
  const key = JSON.stringify([scope, window, rows]);
  if (last.key !== key) {
    const terms = largeTerms(situation, scope);
    last.tree = Tree.of(kernelFor(situation.tuning), terms, BigInt(window), rows, scope.first - scope.smallCount);
    last.key = key;
  }
  return last.tree ?? null;
}

/**
 * Offers every answer of a slice that is within the window, which narrows as better answers come from any thread.
 * It gives up once the scope is outgrown, since it then proves nothing.
 */
export function enumerate(situation: SignSituation, lattice: Lattice, cuts: readonly Cut[], slice: number): void {
  const { search, problem } = situation;
  const { scope } = lattice;
  const tree = treeOf(situation, lattice);
  if (!tree) throw new Error('The stored basis does not generate the lattice, so its search would prove nothing.');
  const terms = largeTerms(situation, scope);
  tree.walk(sharesOf(cuts, slice), {
    pause() {
      search.checkpoint();
      if (isOutgrown(problem, scope, search.bestRatio)) return null;
      return Math.min(1, quotient(windowOf(problem, scope, search.bestRatio), BigInt(lattice.window)) + QUOTIENT_ERROR);
    },
    visit: (signs) => offerLarge(situation, scope, terms, signs),
  });
}

/** Offers these signs of the large terms, with the small terms added, if that can be an improvement. */
export function offerLarge(
  { search, problem }: SignSituation,
  scope: Scope,
  terms: readonly bigint[],
  largeSigns: Float64Array,
): void {
  const difference = differenceOf(largeSigns, terms);
  if (abs(difference) > windowOf(problem, scope, search.bestRatio)) return;
  const signs = new Int8Array(scope.last + 1);
  signs.set(largeSigns, scope.smallCount);
  if (difference !== 0n) fillLighterSide(problem.terms, scope.smallCount, difference, signs);
  problem.offer(search, signs);
}
