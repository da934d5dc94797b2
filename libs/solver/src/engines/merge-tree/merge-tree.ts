import { bitLength, max } from '../../model/integers.js';
import { Random } from '../../model/random.js';
import type { Search } from '../../search/search.js';
import type { SignProblem } from '../signs/sign-problem.js';
import type { Pool } from '../differencing/differencing.js';
import { mergeLists, MOST_BITS, singleton, type ShortList } from './short-list.js';

const ROOT_SIZE = 16;

/** Sets the signs of the compounds below a node, for a reference to an entry of its list. */
type Recover = (reference: number, signs: Int8Array) => void;

/**
 * Wagner's merge tree. Each node keeps the `listSize` least differences that it can make from an entry of each child,
 * so each level shrinks the differences by about that factor. It offers an answer, and proves nothing.
 * Each seed deals the compounds to the leaves in another order.
 */
export function runMergeTree(search: Search, problem: SignProblem, pool: Pool, listSize: number, seed: number): void {
  const cut = BigInt(Math.max(0, bitLength(pool.differences.reduce(max)) - MOST_BITS));

  const grow = (compounds: readonly number[], size: number): [ShortList, Recover] => {
    if (compounds.length === 1) {
      const [compound] = compounds;
      return [singleton(pool.differences[compound] >> cut), (reference, signs) => (signs[compound] = reference)];
    }
    const [left, recoverLeft] = grow(compounds.slice(0, compounds.length >> 1), listSize);
    const [right, recoverRight] = grow(compounds.slice(compounds.length >> 1), listSize);
    search.checkpoint();
    const { list, lefts, rights } = mergeLists(left, right, size, !problem.usesAll);
    return [list, recoverBy(lefts, recoverLeft, rights, recoverRight)];
  };

  const [, recover] = grow(new Random(seed).shuffled([...pool.differences.keys()]), ROOT_SIZE);
  const signs = new Int8Array(pool.differences.length);
  recover(1, signs);
  problem.offer(search, pool.termSigns(signs));
}

/** Stands apart from `grow`, so that the closure does not keep the lists alive. */
function recoverBy(lefts: Int32Array, recoverLeft: Recover, rights: Int32Array, recoverRight: Recover): Recover {
  return (reference, signs) => {
    if (reference === 0) return;
    const [sign, entry] = [Math.sign(reference), Math.abs(reference) - 1];
    recoverLeft(sign * lefts[entry], signs);
    recoverRight(sign * rights[entry], signs);
  };
}
