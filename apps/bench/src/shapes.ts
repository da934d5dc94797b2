import { createHash } from 'node:crypto';

/** The same `count` values from 1 to 2^`bits` on every machine. A longer list starts with the shorter one. */
export function uniform(count: number, bits: number, seed = 'uniform'): bigint[] {
  const bytesEach = Math.ceil(bits / 8);
  const bytes = createHash('shake256', { outputLength: count * bytesEach })
    .update(seed)
    .digest();
  return Array.from({ length: count }, (_, index) => {
    const digits = bytes.toString('hex', index * bytesEach, (index + 1) * bytesEach);
    return BigInt.asUintN(bits, BigInt(`0x${digits}`)) + 1n;
  });
}

/** Wide enough that no two subsets have the same sum, so the whole search must be done. */
export function dense(count: number): bigint[] {
  return uniform(count, 100);
}

/** Each item is `tenths`/10 times the one before, give or take up to 2^−`noiseBits` of it. */
export function geometric(count: number, tenths: bigint, noiseBits = 4): bigint[] {
  return uniform(count, 40 - noiseBits, 'geometric').map(
    (noise, index) => (((1n << 40n) + noise) * tenths ** BigInt(index)) / 10n ** BigInt(index),
  );
}

export function nearEqual(count: number): bigint[] {
  return uniform(count, 60, 'near-equal').map((noise) => (1n << 100n) + noise);
}

export function noisyMultiples(count: number): bigint[] {
  const factors = uniform(count, 6, 'factors');
  return uniform(count, 50, 'noise').map((noise, index) => (factors[index] << 90n) + noise);
}

export function twoScales(count: number): bigint[] {
  return [...uniform(count / 2, 70, 'tiny'), ...uniform(count / 2, 200, 'vast')];
}

export function powersOfTwo(count: number): bigint[] {
  return Array.from({ length: count }, (_, index) => 1n << BigInt(index));
}

/** Conway and Guy's sets: tightly packed, and yet no two subsets have the same sum. */
export function conwayGuy(count: number): bigint[] {
  const terms = [0n, 1n];
  for (let last = 1; last < count; last++) terms.push(2n * terms[last] - terms[last - Math.round(Math.sqrt(2 * last))]);
  return terms.slice(0, count).map((term) => terms[count] - term);
}

/** Conway–Guy sets of six, at scales far apart. No ratio is below 1.01. */
export function clustered(count: number): bigint[] {
  const cluster = conwayGuy(6);
  return Array.from({ length: count }, (_, index) => cluster[index % 6] << BigInt(14 * Math.floor(index / 6)));
}
