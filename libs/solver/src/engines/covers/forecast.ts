import { fraction, type Fraction } from '../../model/fraction.js';
import { log2, sum } from '../../model/integers.js';
import type { Frame } from '../groups/frame.js';
import { likeGroups, totalOf, weightOf, type Puzzle } from '../groups/puzzle.js';

const STEP_BITS = 12;

/**
 * log₂ of how far the cost must rise above its bound for so many partitions to be expected below it, if the groups'
 * sums were normally distributed. It is never less than what one unit of weight makes.
 */
export function log2StepFor(puzzle: Puzzle, { objective }: Frame, expected: number): number {
  const { blocks, groups } = puzzle;
  const total = totalOf(puzzle);
  const shareTotal = sum(groups.map(({ share }) => share));
  const fractionOf = (part: bigint, whole: bigint): number => 2 ** (log2(part) - log2(whole));
  const unit = log2(shareTotal) - log2(total) - Math.max(...groups.map(({ share }) => log2(share))) - 1;
  const free = weightOf(blocks);
  const heads = groups.reduce((all, group) => all + group.heads[1], 0);
  // Each group's chance to get a block. Groups that are all but full take no part.
  const chances = groups
    .map((group) => {
      const room = (total * group.share) / shareTotal - group.sum;
      return heads > 0 ? group.heads[1] / heads : room > 0n ? fractionOf(room, free) : 0;
    })
    .filter((chance) => chance * blocks.length > 0.5);
  const [dimensions, allChances] = [chances.length - 1, chances.reduce((all, chance) => all + chance, 0)];
  const centre = heads > 0 ? free / BigInt(Math.max(1, blocks.length)) : 0n;
  const variance = blocks.reduce((all, { weight }) => all + fractionOf((weight - centre) ** 2n, total ** 2n), 0);
  if (dimensions < 1 || !(variance > 0)) return unit;

  let log2Density = -(dimensions / 2) * Math.log2(2 * Math.PI * variance);
  for (const chance of chances.map((each) => each / allChances)) {
    log2Density -= (blocks.length * chance + (heads > 0 ? 1 : 0.5)) * Math.log2(chance);
  }
  if (heads > 0) log2Density -= (dimensions / 2) * Math.log2(2 * Math.PI * blocks.length);
  for (const like of likeGroups(groups)) log2Density -= log2Factorial(like.length);
  // The sums that cost at most 1 + x fill a simplex of side x, or for the ratio a cube of side x/k.
  const log2Volume = objective === 'ratio' ? -dimensions * Math.log2(chances.length) : -log2Factorial(dimensions);
  return Math.max(unit, (Math.log2(expected) - log2Density - log2Volume) / dimensions);
}

/** A little more than cost + 2^`log2Step`, as a fraction whose terms are no longer than they need be. */
export function raised({ numerator, denominator }: Fraction, log2Step: number): Fraction {
  const bits = Math.max(0, STEP_BITS - Math.floor(log2Step));
  const whole = Math.max(0, Math.floor(log2Step) - STEP_BITS);
  const step = BigInt(Math.ceil(2 ** (log2Step + bits - whole))) << BigInt(whole);
  return fraction((numerator << BigInt(bits)) / denominator + 1n + step, 1n << BigInt(bits));
}

/** log₂ of the difference of two costs; −∞ if the first is not the greater. */
export function log2Gap(above: Fraction, below: Fraction): number {
  const difference = above.numerator * below.denominator - below.numerator * above.denominator;
  return difference > 0n ? log2(difference) - log2(above.denominator * below.denominator) : -Infinity;
}

function log2Factorial(count: number): number {
  let total = 0;
  for (let factor = 2; factor <= count; factor++) total += Math.log2(factor);
  return total;
}
