import { distinctOf, sampleOf } from './moduli.js';

const SAMPLE_SIZE = 128;
/** Values that owe nothing to a grid lie a quarter of its spacing from it, on average. */
const MOST_MEAN_MISS = 1 / 32;
/** Noise below this share of the values is that of doubles, and far below the default ε. */
const FAINT_NOISE = 2 ** -36;
const MOST_DIVISIONS = 20_000;
/** Sums and multiples of greater values might overflow a double. */
const MOST_VALUE = 2 ** 1000;

/** Spacings of grids on which some ascending values lie but for noise, the likeliest first. A wrong one costs only time. */
export function likelySpacings(values: Float64Array): number[] {
  if (values[values.length - 1] > MOST_VALUE) return [];
  const distinct = distinctOf(values);
  const sample = sampleOf(distinct, SAMPLE_SIZE);
  const meanOf = (part: (value: number) => number): number =>
    sample.reduce((total, value) => total + part(value), 0) / sample.length;
  const missOf = (spacing: number): number =>
    meanOf((value) => Math.abs(value - spacing * Math.round(value / spacing)));
  const fits = (spacing: number): boolean => missOf(spacing) < MOST_MEAN_MISS * spacing;
  const [mean, median] = [meanOf((value) => value), sample[sample.length >> 1]];

  const decimal: number[] = [];
  for (let power = 10; power <= 2 * median; power *= 10)
    if (power > mean * FAINT_NOISE && fits(power)) decimal.unshift(power);
  const faint = decimal.find((spacing) => missOf(spacing) <= mean * FAINT_NOISE);
  // The best fit for its size, since ten times the true spacing may fit too where values cluster.
  const closest = decimal.reduce<number | undefined>(
    (best, spacing) => (best && missOf(best) / best <= missOf(spacing) / spacing ? best : spacing),
    undefined,
  );
  return [...new Set([faint, closest, roundedSpacing(distinct, fits)])].filter((spacing) => spacing !== undefined);
}

/**
 * The spacing of multiples of any real number that were rounded to integers, as after a change of unit. It is a whole
 * part of the least gap; ever longer differences then refute or refine it.
 */
function roundedSpacing(distinct: Float64Array, fits: (spacing: number) => boolean): number | undefined {
  let anchor = 0;
  for (let index = 1; index < distinct.length - 1; index++) {
    if (distinct[index + 1] - distinct[index] < distinct[anchor + 1] - distinct[anchor]) anchor = index;
  }
  const lengths = [
    distinct[anchor],
    ...sampleOf(distinct, SAMPLE_SIZE).map((value) => Math.abs(value - distinct[anchor])),
  ];
  for (let reach = 1; reach < distinct.length; reach *= 2) {
    for (const index of [anchor - reach, anchor + reach]) {
      if (index >= 0 && index < distinct.length) lengths.push(Math.abs(distinct[index] - distinct[anchor]));
    }
  }
  const [least, ...others] = lengths.filter((length) => length > 0).sort((a, b) => a - b);
  for (let parts = 1; parts <= MOST_DIVISIONS && least * MOST_MEAN_MISS > parts / 4; parts++) {
    const spacing = refined(least / parts, 1 / parts, others);
    if (spacing !== undefined && fits(spacing)) return spacing;
  }
  return undefined;
}

/** The spacing as the last of some ascending lengths gives it, if each is a whole multiple within the error so far. */
function refined(spacing: number, error: number, lengths: readonly number[]): number | undefined {
  for (let index = 0; index < lengths.length; index++) {
    const count = Math.round(lengths[index] / spacing);
    if (Math.abs(lengths[index] - count * spacing) > 1 + count * error) return undefined;
    spacing = lengths[index] / count;
    error = 1 / count;
  }
  return spacing;
}
