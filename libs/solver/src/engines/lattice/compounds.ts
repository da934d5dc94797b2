import { compare } from '../../model/integers.js';
import { Random } from '../../model/random.js';
import type { Pool } from '../differencing/differencing.js';

/** Some compounds of a pool with their signs, and the difference that they make together. */
interface Compound {
  readonly difference: bigint;
  readonly parts: readonly (readonly [index: number, sign: number])[];
}

/** Sets neighbours against each other, the greatest first, until `count` compounds are left. Each round gains a few bits. */
export function shrunk(pool: Pool, count: number): Pool {
  let compounds = compoundsOf(pool);
  while (compounds.length > count) {
    compounds.sort((a, b) => compare(b.difference, a.difference));
    const pairCount = Math.min(compounds.length - count, compounds.length >> 1);
    const pairs = Array.from({ length: pairCount }, (_, pair) => opposed(compounds[2 * pair], compounds[2 * pair + 1]));
    compounds = [...pairs, ...compounds.slice(2 * pairCount)];
  }
  return poolOf(pool, compounds);
}

/** Another order leads to another basis. */
export function shuffled(pool: Pool, seed: number): Pool {
  return poolOf(pool, new Random(seed).shuffled(compoundsOf(pool)));
}

function compoundsOf({ differences }: Pool): Compound[] {
  return differences.map((difference, index) => ({ difference, parts: [[index, 1]] }));
}

function opposed(greater: Compound, lesser: Compound): Compound {
  const turned = lesser.parts.map(([index, sign]) => [index, -sign] as const);
  return { difference: greater.difference - lesser.difference, parts: [...greater.parts, ...turned] };
}

function poolOf(pool: Pool, compounds: readonly Compound[]): Pool {
  return {
    differences: compounds.map(({ difference }) => difference),
    termSigns(compoundSigns) {
      const signs = new Int8Array(pool.differences.length);
      compounds.forEach(({ parts }, compound) => {
        for (const [index, sign] of parts) signs[index] = sign * compoundSigns[compound];
      });
      return pool.termSigns(signs);
    },
  };
}
