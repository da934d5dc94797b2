import { bitLength, max } from '../../model/integers.js';

/**
 * Winds the number line round a circle of 2³² units, and gives the place of a value on it.
 *
 * The hash of a sum is the sum of the hashes, and values that are close stay close. But values of any size fit a
 * word, and sums that cluster on the line spread evenly round the circle. Places have 16 binary digits after the
 * point and are below 2³², so doubles add up to 32 of them exactly, and the sum is within 2⁻¹¹ of the true place.
 */
export type LinearHash = (value: bigint) => number;

const FRACTION_BITS = 16n;

/** 64 binary digits of (√5 − 1)/2 and of √2 − 1: no input has a period in step with either, nor they with each other. */
const GOLDEN = 0x9e3779b97f4a7c15n;
const SILVER = 0x6a09e667f3bcc908n;

/** A line that is wound much more loosely than the window allows would spread its sums unevenly. */
const LEAST_TURNS = 1024n;
const MOST_UNWINDING = 64n;

/**
 * The most by which the tags of two sums within the window differ: 0.42 for the window, and half a unit for rounding
 * each of the four lists and the offset, make less than 3.
 */
export const TAG_REACH = 2;

/** A *tag* tells apart the sums of one band. */
export function tagHash(window: bigint): LinearHash {
  return hashWith(window, SILVER);
}

/**
 * A *key* says which band a sum is in. The window spans less than `units`. Stored jobs rely on this very function.
 *
 * If it can, it winds the line so that both `idle` values fall next to 0. The signs of such a term then leave a sum in
 * its band, so outer entries that differ only in them read the same inner run, which is in the cache for all but one.
 */
export function keyHash(window: bigint, units: number, idle: readonly bigint[] = []): LinearHash {
  const span = BigInt(units) * GOLDEN;
  if (idle.length < 2) return hashWith(window, span);
  const turnSpan = max(window, 1n) << 96n;
  const mostTurns = (span * idle[0]) / turnSpan;
  const turns = bestDenominator(idle[1], idle[0], mostTurns);
  const isTight = turns >= LEAST_TURNS && turns * MOST_UNWINDING >= mostTurns;
  return hashWith(window, isTight ? (turns * turnSpan) / idle[0] : span);
}

/** The q up to `most` for which q·a/b is nearest a whole number: the last such denominator of its continued fraction. */
function bestDenominator(a: bigint, b: bigint, most: bigint): bigint {
  let [before, denominator] = [0n, 1n];
  for ([a, b] = [b, a % b]; b !== 0n; [a, b] = [b, a % b]) {
    const next = (a / b) * denominator + before;
    if (next > most) break;
    [before, denominator] = [denominator, next];
  }
  return denominator;
}

/** The nearest whole unit. */
export function rounded(place: number): number {
  return Math.floor(place + 0.5) >>> 0;
}

/** @param span How many units the window covers, times 2⁶⁴. */
function hashWith(window: bigint, span: bigint): LinearHash {
  const width = max(window, 1n);
  const precision = BigInt(bitLength(width));
  const multiplier = (span << precision) / width;
  const shift = precision + 64n - FRACTION_BITS;
  return (value) => Number(BigInt.asUintN(48, (value * multiplier) >> shift)) / 2 ** Number(FRACTION_BITS);
}
