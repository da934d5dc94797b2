import { BudgetError } from '../model/errors.js';
import type { Search } from '../search/search.js';
import { membersOf } from './subsets.js';

/** The memory budget: the bins take the subset sums of this many items, in a table of 64 MB. */
export const MOST_BINNED = 23;

const { clz32, imul } = Math;
const MASK_BITS = (1 << MOST_BINNED) - 1;
const PRIME = 4_294_967_291;
const FIRST_ROUND = 14;
const SUMS_PER_CHECKPOINT = 4096;

/**
 * Algorithm 1, lines 2 to 7, for the large items `first` … `top`. Ends the search if two subset sums share a bin.
 * Returns only if none do, and so only for at most `MOST_BINNED` items.
 */
export function fillBins(search: Search, first: number, top: number): void {
  const count = top - first + 1;
  // Most collisions come early, so a small table is tried before the whole budget is taken.
  if (count > FIRST_ROUND + 2) fillWith(search, first, FIRST_ROUND, top);
  fillWith(search, first, Math.min(count, MOST_BINNED), top);
  if (count > MOST_BINNED) {
    throw new BudgetError(
      `The paper's bins would outgrow their memory budget: iteration ${top + 1} has ${count} large items, and no two ` +
        `of the first 2^${MOST_BINNED} subset sums share a bin. Use the auto algorithm, or a larger epsilon.`,
    );
  }
}

/** There are n/ε² bins, so only the occupied ones are kept: a slot holds a subset's mask under some bits of its hash. */
function fillWith(search: Search, first: number, count: number, top: number): void {
  const { items, goal } = search.instance;
  // Line 2. The sums and the width ε²·aₙ are scaled to integers.
  const scale = goal.epsilon.denominator ** 2n;
  const width = goal.epsilon.numerator ** 2n * items[top];
  const binOf = (mask: number): bigint => (search.instance.sumOf(membersOf(mask, first)) * scale) / width;
  // To spare a division per sum, an item is split into whole bins, modulo a prime for the hash, and a rest.
  const scaled = items.slice(first, first + count).map((item) => item * scale);
  const wholes = scaled.map((item) => Number((item / width) % BigInt(PRIME)));
  const rests = scaled.map((item) => item % width);

  const slots = new Int32Array(2 << count);
  // Line 3, in Gray code order: each subset differs from the last by one item. The empty one has bin 0 to itself.
  for (let place = 1, mask = 0, whole = 0, rest = 0n; place < 1 << count; place++) {
    if (place % SUMS_PER_CHECKPOINT === 0) search.checkpoint();
    const item = 31 - clz32(place & -place);
    mask ^= 1 << item;
    const sign = mask & (1 << item) ? 1 : -1;
    whole += sign * wholes[item];
    rest = sign > 0 ? rest + rests[item] : rest - rests[item];
    if (rest < 0n || rest >= width) {
      whole += sign;
      rest = sign > 0 ? rest - width : rest + width;
    }

    const hash = mix(whole % PRIME);
    const tag = hash << MOST_BINNED;
    let slot = hash >>> (31 - count);
    for (; slots[slot] !== 0; slot = (slot + 1) & (slots.length - 1)) {
      const other = slots[slot] & MASK_BITS;
      // Lines 4 and 5
      if ((slots[slot] & ~MASK_BITS) === tag && binOf(other) === binOf(mask)) lemma1(search, first, mask, other);
    }
    slots[slot] = tag | mask;
  }
}

/** Lemma 1: two subsets in one bin, less their common items, have a ratio of at most 1+ε. That settles the search. */
function lemma1(search: Search, first: number, one: number, other: number): void {
  search.offer(membersOf(one & ~other, first), membersOf(other & ~one, first));
}

function mix(residue: number): number {
  const hash = imul(residue, 0x9e3779b1);
  return imul(hash ^ (hash >>> 15), 0x85ebca6b);
}
