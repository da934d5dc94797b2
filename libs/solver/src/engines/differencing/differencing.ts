import { compare } from '../../model/integers.js';
import { memoize } from '../../model/memoize.js';
import type { Search } from '../../search/search.js';
import type { SignProblem } from '../signs/sign-problem.js';
import { MaxHeap } from './max-heap.js';

/** Past this size a pool gains more from differencing than from another level of the merge tree. */
const MOST_POOLED = 400;
const LEAST_POOLED = 16;
const STEPS_PER_CHECKPOINT = 8192;

/** Some *compounds*: disjoint sets of terms with signs, each of which acts as one number, its difference. */
export interface Pool {
  readonly differences: readonly bigint[];
  /** The signs of the terms, given those of the compounds. */
  termSigns(compoundSigns: Int8Array): Int8Array;
}

export interface Differenced {
  /** The signs of the best answer met on the way. */
  readonly signs: Int8Array;
  /** The compounds at the moment when they best suited a merge tree; none if they never did. */
  readonly pool: Pool | null;
}

/**
 * Karmarkar and Karp's differencing: put the two greatest compounds on opposite sides, and go on with their
 * difference. Where terms may be left out, every compound on the way is an answer.
 */
export const differencing = memoize((problem: SignProblem, search: Search): Differenced => {
  const { terms, usesAll } = problem;
  // A compound goes by the index of one of its terms.
  const differences = [...terms];
  const totals = usesAll ? null : [...terms];
  const heap = new MaxHeap(differences);
  const links = new Links(terms.length);
  let weight = problem.prefixSums[terms.length];
  let best = { compound: 0, steps: 0, difference: 1n, total: 1n };
  let pool: Pool | null = null;

  while (heap.size > 1 && (usesAll || best.difference > 0n)) {
    if (heap.size % STEPS_PER_CHECKPOINT === 0) search.checkpoint();
    if (heap.size <= MOST_POOLED) pool ??= poolOf(heap.members(), differences, links, usesAll);
    const greater = heap.pop();
    if (!usesAll && 2n * differences[greater] > weight && heap.size > 1) {
      // Nothing can cancel it, and it would swallow the rest one by one.
      weight -= differences[greater];
      continue;
    }
    const lesser = heap.pop();
    links.oppose(lesser, greater);
    weight -= 2n * differences[lesser];
    const difference = (differences[greater] -= differences[lesser]);
    const total = totals ? (totals[greater] += totals[lesser]) : 0n;
    heap.push(greater);
    if (usesAll || difference * best.total < best.difference * total) {
      best = { compound: greater, steps: links.count, difference, total };
    }
  }
  return { signs: links.spreadFrom([best.compound], best.steps)(Int8Array.of(1)), pool };
});

/** A merge tree wants numbers of one scale, which doubles can tell apart. */
function poolOf(compounds: number[], differences: readonly bigint[], links: Links, usesAll: boolean): Pool | null {
  if (compounds.length < LEAST_POOLED) return null;
  compounds.sort((a, b) => compare(differences[b], differences[a]));
  const [greatest, median] = [differences[compounds[0]], differences[compounds[compounds.length >> 1]]];
  if (greatest > 16n * median || greatest - median <= greatest >> 24n) return null;
  // A tiny compound would fill the lists with near copies.
  const kept = usesAll ? compounds : compounds.filter((compound) => differences[compound] > median >> 8n);
  return { differences: kept.map((compound) => differences[compound]), termSigns: links.spreadFrom(kept) };
}

/** The record of which compound was set against which. */
class Links {
  count = 0;
  private readonly children: Uint32Array;
  private readonly parents: Uint32Array;

  constructor(termCount: number) {
    this.children = new Uint32Array(termCount);
    this.parents = new Uint32Array(termCount);
  }

  oppose(child: number, parent: number): void {
    this.children[this.count] = child;
    this.parents[this.count++] = parent;
  }

  /** Gives a function that spreads the signs of some compounds, as they stood after `steps` links, to their terms. */
  spreadFrom(compounds: readonly number[], steps = this.count): Pool['termSigns'] {
    return (compoundSigns) => {
      const signs = new Int8Array(this.children.length);
      compounds.forEach((compound, index) => (signs[compound] = compoundSigns[index]));
      for (let step = steps - 1; step >= 0; step--) signs[this.children[step]] = -signs[this.parents[step]];
      return signs;
    };
  }
}
