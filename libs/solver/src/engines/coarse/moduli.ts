import { Random } from '../../model/random.js';

const SAMPLE_SIZE = 256;
const VOTES = 96;
const VOTERS = 5;
/** Below this chance that two values are congruent, residues are too many to matter. */
const LEAST_AGREEMENT = 0.04;
const LEAST_SCORE = 1.5;

/**
 * A modulus by which most of some ascending values fall into a few residues, if there is one; and then the greatest by
 * which all fall into one, which may be 1. A wrong guess costs only time.
 */
export function likelyModuli(units: Float64Array): number[] {
  const distinct = distinctOf(units);
  const sample = sampleOf(distinct, SAMPLE_SIZE);
  const candidates = new Set<number>();
  for (let power = 10; power < units[units.length - 1]; power *= 10) candidates.add(power);
  const random = new Random(0);
  const draw = (): number => sample[random.below(sample.length)];
  for (let vote = 0; vote < VOTES; vote++) candidates.add(divisorOfDifferences(Array.from({ length: VOTERS }, draw)));

  let [likeliest, bestScore] = [1, LEAST_SCORE];
  for (const modulus of candidates) {
    const agreement = modulus > 1 ? agreementOf(sample, modulus) : 0;
    // Twice the true modulus halves the agreement, and half of it gains none. So the score peaks at the true one.
    const score = modulus * agreement ** 2;
    if (agreement >= LEAST_AGREEMENT && score > bestScore) [likeliest, bestScore] = [modulus, score];
  }
  const common = Math.max(1, divisorOfDifferences(distinct));
  return likeliest > common ? [likeliest, common] : [common];
}

export function distinctOf(ascending: Float64Array): Float64Array {
  const distinct = new Float64Array(ascending.length);
  let count = 0;
  for (let index = 0; index < ascending.length; index++) {
    if (index === 0 || ascending[index] !== ascending[index - 1]) distinct[count++] = ascending[index];
  }
  return distinct.subarray(0, count);
}

/** At most `size` values, evenly spread. */
export function sampleOf(values: Float64Array, size: number): Float64Array {
  const count = Math.min(size, values.length);
  return new Float64Array(count).map((_, index) => values[Math.floor((index * values.length) / count)]);
}

function divisorOfDifferences(values: ArrayLike<number>): number {
  let divisor = 0;
  for (let index = 1; index < values.length && divisor !== 1; index++) {
    divisor = commonDivisor(divisor, Math.abs(values[index] - values[0]));
  }
  return divisor;
}

function commonDivisor(a: number, b: number): number {
  return b === 0 ? a : commonDivisor(b, a % b);
}

/** The share of the pairs that are congruent. */
function agreementOf(sample: Float64Array, modulus: number): number {
  const counts = new Map<number, number>();
  let pairs = 0;
  for (const value of sample) {
    const count = counts.get(value % modulus) ?? 0;
    counts.set(value % modulus, count + 1);
    pairs += count;
  }
  return (2 * pairs) / (sample.length * (sample.length - 1));
}
