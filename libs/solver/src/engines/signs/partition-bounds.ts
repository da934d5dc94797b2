import { fraction } from '../../model/fraction.js';
import { gcd, max, min, sum } from '../../model/integers.js';
import type { Search } from '../../search/search.js';
import { fillLighterSide } from './sign-problem.js';

const DIVISOR_SAMPLES = 16;
const SAMPLE_SIZE = 32;
const MOST_RESIDUE_STEPS = 100_000;

/** Opens a partition: proves what can be proved of the light sum at a glance, and offers the answers that are as quick. */
export function boundPartition(search: Search): void {
  const { items } = search.instance;
  const count = items.length;
  const total = sum(items);
  const half = total / 2n;

  // The light side has no more items than the least ones that fit, so it weighs at most as many of the greatest.
  let mostItems = 0;
  for (let room = half; items[mostItems] <= room;) room -= items[mostItems++];
  const byCount = sum(items.slice(count - mostItems));
  const byDominance = total - items[count - 1];
  const bounds = [half, byCount, byDominance, ...likelyDivisors(items).map((q) => byResidue(items, q, half))];
  const light = bounds.reduce(min);

  const signs = new Int8Array(count);
  if (light === byCount) signs.fill(1).fill(-1, count - mostItems);
  else fillLighterSide(items, count, 0n, signs);
  search.prove(fraction(total - light, light), () => search.offerSigns(signs));
}

/** Divisors of all the items, or of nearly all: whole pounds among a few odd pence, say. */
function likelyDivisors(items: readonly bigint[]): bigint[] {
  const divisors = new Set([items.reduce((divisor, item) => (divisor === 1n ? 1n : gcd(item, divisor)))]);
  const step = Math.max(4, Math.ceil(items.length / DIVISOR_SAMPLES));
  for (let start = 0; start < items.length; start += step) {
    divisors.add(items.slice(start, start + Math.min(step, SAMPLE_SIZE)).reduce(gcd));
  }
  return [...divisors].filter((divisor) => divisor > 1n);
}

/** The greatest number up to `half` that is congruent to a subset sum; `half` itself if that takes long to find. */
function byResidue(items: readonly bigint[], modulus: bigint, half: bigint): bigint {
  // Keyed by text, since V8 hashes only the low 64 bits of a bigint, and round values would all collide.
  const residues = new Map([['0', 0n]]);
  let steps = 0;
  for (const item of items) {
    const shift = item % modulus;
    if (shift === 0n) continue;
    steps += residues.size;
    if (steps > MOST_RESIDUE_STEPS || residues.has((half % modulus).toString(32))) return half;
    for (const residue of [...residues.values()]) {
      const shifted = (residue + shift) % modulus;
      residues.set(shifted.toString(32), shifted);
    }
  }
  return [...residues.values()].map((residue) => half - ((half + modulus - residue) % modulus)).reduce(max);
}
