import { fraction } from '../../model/fraction.js';
import type { Search } from '../../search/search.js';
import type { SignProblem } from '../signs/sign-problem.js';

/** Two bytes a sum, 128 MB in all, to name the term that first reached it. */
const MOST_SUMS = 2 ** 26;
const MOST_TERMS = 2 ** 16;
const SECONDS_PER_WORD = 1e-9;
const SECONDS_PER_SUM = 3e-9;

/** Infinite if the table would not fit. */
export function tableSeconds({ terms, prefixSums }: SignProblem): number {
  const sums = Number(prefixSums[terms.length] / 2n);
  if (sums > MOST_SUMS || terms.length > MOST_TERMS) return Infinity;
  return sums * (SECONDS_PER_SUM + (terms.length / 32) * SECONDS_PER_WORD);
}

/** Solves a partition of small values exactly, by Bellman's table of reachable sums, 32 sums to a word. */
export function solveByTable(search: Search, problem: SignProblem): void {
  const terms = problem.terms.map(Number);
  const total = problem.prefixSums[terms.length];
  const half = Number(total / 2n);
  const reached = new Int32Array((half >>> 5) + 1);
  const reachedBy = new Uint16Array(32 * reached.length);
  const isReached = (sum: number): boolean => ((reached[sum >>> 5] >>> sum) & 1) === 1;

  reached[0] = 1;
  for (let index = 0; index < terms.length && terms[index] <= half && !isReached(half); index++) {
    search.checkpoint();
    const greatestSum = Math.min(half, Number(problem.prefixSums[index + 1]));
    addTerm(reached, reachedBy, index, terms[index], greatestSum >>> 5);
  }

  let light = half;
  while (!isReached(light)) light--;
  const signs = new Int8Array(terms.length).fill(1);
  for (let sum = light; sum > 0; sum -= terms[reachedBy[sum]]) signs[reachedBy[sum]] = -1;
  search.prove(fraction(total - BigInt(light), BigInt(light)), () => problem.offer(search, signs));
}

/** reached |= reached << term, from the top down so that the term is used once. */
function addTerm(reached: Int32Array, reachedBy: Uint16Array, index: number, term: number, lastWord: number): void {
  const [words, bits] = [term >>> 5, term & 31];
  for (let word = lastWord; word >= words; word--) {
    const known = reached[word];
    if (known === -1) continue;
    const carried = bits > 0 && word > words ? reached[word - words - 1] >>> (32 - bits) : 0;
    let fresh = ((reached[word - words] << bits) | carried) & ~known;
    reached[word] = known | fresh;
    for (; fresh !== 0; fresh &= fresh - 1) reachedBy[32 * word + 31 - Math.clz32(fresh & -fresh)] = index;
  }
}
