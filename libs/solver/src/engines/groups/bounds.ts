import { fraction, greater, isLess, lesser, type Fraction } from '../../model/fraction.js';
import { compare, max, prefixSumsOf, sum } from '../../model/integers.js';
import { memoize } from '../../model/memoize.js';
import { gridCrowdsOf } from '../coarse/crowds.js';
import { plainFrame, type Frame } from './frame.js';
import type { Group } from './puzzle.js';
import type { WholePuzzle } from './whole-puzzle.js';

/** Counting tells most about the few greatest blocks, and about nearly all of them. */
const MOST_COUNTED = 4096;

/** What can be proved at a glance of the greatest and the least load of a partition. */
export const frameOf = memoize((puzzle: WholePuzzle): Frame => {
  const bounds = new Bounds(puzzle);
  bounds.byRounding();
  bounds.byEachGroup();
  bounds.byCounting();
  bounds.byGrids();
  return bounds.frame;
});

class Bounds {
  frame: Frame;
  private readonly total: bigint;
  private readonly prefixSums: bigint[];
  /** Entry j is the sum of the j least shares. */
  private readonly shareSums: bigint[];
  private readonly hasEqualShares: boolean;
  private readonly isSized: boolean;
  private readonly mostBlockHeads: number;

  constructor(private readonly puzzle: WholePuzzle) {
    this.frame = plainFrame(puzzle, puzzle.objective);
    this.total = this.frame.mean.numerator;
    this.prefixSums = prefixSumsOf(puzzle.blocks.map(({ weight }) => weight));
    this.shareSums = prefixSumsOf(puzzle.shares.toSorted(compare));
    this.hasEqualShares = puzzle.shares.every((share) => share === puzzle.shares[0]);
    this.isSized = puzzle.blocks.some(({ makeup }) => makeup.heads > 0);
    this.mostBlockHeads = puzzle.blocks.reduce((most, { makeup }) => Math.max(most, makeup.heads), 1);
  }

  /** Sums are whole. Groups that hold more than the rest can reach take no part in filling the rest. */
  byRounding(): void {
    const { groups } = this.puzzle;
    this.raise(evenLoads(groups, this.total, 1n).reduce(greater));
    const open = groups.toSorted((a, b) => compare(a.sum * b.share, b.sum * a.share));
    let [rest, shares] = [this.total, this.frame.mean.denominator];
    for (let last = open[open.length - 1]; last.sum * shares > rest * last.share; last = open[open.length - 1]) {
      [rest, shares] = [rest - last.sum, shares - last.share];
      open.pop();
    }
    this.lower(evenLoads(open, rest, 0n).reduce(lesser));
  }

  /** A group holds at least the lightest blocks that make up its heads, and at most the heaviest. */
  byEachGroup(): void {
    const { groups, blocks } = this.puzzle;
    let withHeaviest: Fraction | null = null;
    for (const group of groups) {
      const fewest = this.fewestBlocks(group);
      const most = this.mostBlocks(group);
      this.raise(fraction(group.sum + this.lightest(fewest), group.share));
      this.lower(fraction(group.sum + this.lightest(blocks.length) - this.lightest(blocks.length - most), group.share));
      const load = fraction(group.sum + (blocks.at(-1)?.weight ?? 0n) + this.lightest(fewest - 1), group.share);
      withHeaviest = lesser(withHeaviest ?? load, load);
    }
    if (withHeaviest) this.raise(withHeaviest);
  }

  /**
   * Among the l heaviest blocks, some j of k groups hold at least j·⌊l/k⌋ + min(j, l mod k). That bounds their loads
   * from below and those of the others from above. The others may also be taken apart from the *giants*, the blocks
   * that outweigh the mean of what is below them: g giants leave at least k − g groups with none.
   */
  byCounting(): void {
    const { groups, blocks } = this.puzzle;
    const [groupCount, held] = [groups.length, this.total - this.lightest(blocks.length)];
    const fewest = Math.min(...groups.map((group) => this.fewestBlocks(group)));
    const most = Math.max(...groups.map((group) => this.mostBlocks(group)));
    for (const [j, weight] of this.crowds(blocks.length, groupCount, fewest)) {
      this.raiseAmong(j, weight);
      this.lowerAmong(groupCount - j, this.total - weight);
    }

    // Some j groups hold the j heaviest blocks, and enough of the lightest to leave the others no more than they take.
    for (let j = 1; j < Math.min(groupCount, blocks.length); j++) {
      const crowd = Math.max(j * fewest, blocks.length - (groupCount - j) * most);
      const weight = this.lightest(blocks.length) - this.lightest(blocks.length - j);
      const filling = this.lightest(Math.min(blocks.length, crowd) - j);
      this.raiseAmong(j, weight + filling);
      this.lowerAmong(groupCount - j, this.total - weight - filling);
    }

    const isGiant = (place: number): boolean =>
      place < Math.min(groupCount - 1, blocks.length) &&
      blocks[blocks.length - 1 - place].weight * BigInt(groupCount - place) > this.lightest(blocks.length - place);
    let giants = 0;
    while (isGiant(giants)) giants++;
    if (giants === 0) return;
    // Blocks that go with the giants only make the rest lighter, so suppose that none does.
    const rest = held + this.lightest(blocks.length - giants);
    for (const [j, weight] of this.crowds(blocks.length - giants, groupCount - giants, 0)) {
      this.lowerAmong(groupCount - giants - j, rest - weight);
    }
  }

  byGrids(): void {
    for (const { groupCount, weight } of gridCrowdsOf(this.puzzle)) {
      this.raiseAmong(groupCount, weight);
      this.lowerAmong(this.puzzle.groups.length - groupCount, this.total - weight);
    }
  }

  /** Pairs of j and a weight that some j groups must carry, of the `blockCount` lightest blocks. */
  private *crowds(blockCount: number, groupCount: number, fewest: number): Generator<[number, bigint]> {
    for (let l = 1; l <= blockCount; l++) {
      if (l === MOST_COUNTED) l = Math.max(l, blockCount - 2 * groupCount);
      const [rounds, extra] = [Math.floor(l / groupCount), l % groupCount];
      for (const j of extra > 1 ? [1, extra] : [1]) {
        const crowd = j * rounds + Math.min(j, extra);
        const from = blockCount - l;
        // Head counts add the lightest blocks, as long as those are not among the l.
        const filling = this.lightest(Math.min(from, j * fewest - crowd));
        yield [j, this.lightest(from + crowd) - this.lightest(from) + filling];
      }
    }
  }

  /** Some `count` groups have at least this weight together. */
  private raiseAmong(count: number, weight: bigint): void {
    const { shareSums } = this;
    const shares = shareSums[shareSums.length - 1] - shareSums[shareSums.length - 1 - count];
    this.raise(fraction(this.hasEqualShares ? roundedDown(weight + BigInt(count - 1), count) : weight, shares));
  }

  /** Some `count` groups have at most this weight together. */
  private lowerAmong(count: number, weight: bigint): void {
    if (count > 0)
      this.lower(fraction(this.hasEqualShares ? roundedDown(weight, count) : weight, this.shareSums[count]));
  }

  private fewestBlocks({ heads }: Group): number {
    return Math.max(0, Math.ceil(heads[0] / this.mostBlockHeads));
  }

  private mostBlocks({ heads }: Group): number {
    const { length } = this.puzzle.blocks;
    return this.isSized ? Math.max(0, Math.min(length, heads[1])) : length;
  }

  private lightest(count: number): bigint {
    return this.prefixSums[Math.max(0, Math.min(count, this.prefixSums.length - 1))];
  }

  private raise(load: Fraction): void {
    if (isLess(this.frame.greatest, load)) this.frame = { ...this.frame, greatest: load };
  }

  /** A bound of zero means that nothing fits, which is the search's to say. */
  private lower(load: Fraction): void {
    if (load.numerator > 0n && isLess(load, this.frame.least)) this.frame = { ...this.frame, least: load };
  }
}

function roundedDown(weight: bigint, multiple: number): bigint {
  return weight - (weight % BigInt(multiple));
}

/**
 * The loads of the evenest whole sums. Each unit that rounding leaves goes to the group whose load is least with it
 * (`ahead` = 1, which makes the greatest load least) or without it (0, which makes the least greatest).
 */
function evenLoads(groups: readonly Group[], total: bigint, ahead: bigint): Fraction[] {
  const shares = groups.map(({ share }) => share);
  const shareTotal = sum(shares);
  // No group may start above its final sum. The least load can be up to a unit for each group short of the mean.
  const start = ahead === 1n ? total : max(0n, total - BigInt(groups.length));
  const sums = shares.map((share) => (start * share) / shareTotal);
  for (let left = total - sum(sums); left > 0n; left--) {
    let least = 0;
    for (let group = 1; group < sums.length; group++) {
      if ((sums[group] + ahead) * shares[least] < (sums[least] + ahead) * shares[group]) least = group;
    }
    sums[least]++;
  }
  return sums.map((each, group) => fraction(each, shares[group]));
}
