import { fraction, greater, isLess, lesser, type Fraction } from '../../model/fraction.js';
import { compare, max, min, prefixSumsOf } from '../../model/integers.js';
import { memoize } from '../../model/memoize.js';
import { frameOf } from '../groups/bounds.js';
import { costOfFrame, windowOf, type Frame } from '../groups/frame.js';
import { likeGroups, type Block } from '../groups/puzzle.js';
import { Quotas } from '../groups/quotas.js';
import { ceilingOf, offer, type GroupSituation } from '../groups/situation.js';
import type { Tree } from '../groups/tree.js';
import type { WholePuzzle } from '../groups/whole-puzzle.js';

const LEFT_OUT = -1;
const STEPS_PER_GROUP = 1400;

const prefixSumsFor = memoize(({ blocks }: WholePuzzle) => prefixSumsOf(blocks.map(({ weight }) => weight)));

/**
 * Plain branch and bound, in exact integers and under every rule: each block in turn goes to a group or is left out.
 * Under a ceiling the heaviest go first. With none, any answer will do, so those that the rules bind most go first.
 */
export class BranchTree implements Tree {
  private readonly order: readonly Block[];
  private readonly quotas: Quotas;
  private readonly sums: bigint[];
  private readonly members: Block[][];
  private readonly types: number[] = [];
  private readonly places: number[] = [];

  constructor(
    private readonly situation: GroupSituation,
    private readonly ceiling: Fraction | null,
  ) {
    const { puzzle } = situation;
    const byRules = ({ makeup: a }: Block, { makeup: b }: Block): number =>
      b.heads - a.heads || b.tags.length - a.tags.length || a.id - b.id;
    this.order = ceiling ? puzzle.blocks.toReversed() : puzzle.blocks.toReversed().sort(byRules);
    this.quotas = new Quotas(puzzle);
    this.sums = puzzle.groups.map(({ sum }) => sum);
    this.members = puzzle.groups.map(() => []);
    likeGroups(puzzle.groups).forEach((groups, type) => groups.forEach((group) => (this.types[group] = type)));
  }

  open(isShared: boolean): number {
    const { situation, ceiling, sums } = this;
    situation.search.spend(STEPS_PER_GROUP * sums.length);
    const blocksLeft = this.order.length - this.places.length;
    if (sums.filter((sum) => sum === 0n).length > blocksLeft) return 0;
    if (
      ceiling
        ? this.isHopeless(isShared ? ceiling : ceilingOf(situation.search, ceiling))
        : !isShared && situation.search.bestCost
    )
      return 0;
    if (blocksLeft > 0) return this.choices().length;
    if (situation.puzzle.allows(this.members)) offer(situation, this.members);
    return 0;
  }

  enter(branch: number): void {
    // Working them out again keeps the memory linear in the depth.
    const [block, group] = [this.order[this.places.length], this.choices()[branch]];
    this.quotas.tryToAdd(group, block);
    this.places.push(group);
    if (group === LEFT_OUT) return;
    this.sums[group] += block.weight;
    this.members[group].push(block);
  }

  leave(): void {
    const [group] = this.places.splice(-1);
    const block = this.order[this.places.length];
    this.quotas.remove(group, block);
    if (group === LEFT_OUT) return;
    this.sums[group] -= block.weight;
    this.members[group].pop();
  }

  /**
   * Where the next block can go, the least load first. Of answers that differ only by swapping like blocks or like
   * groups, the first in dictionary order is enough: like blocks go to groups in order, and to the first of like groups.
   */
  private choices(): number[] {
    const { quotas, sums, types, members } = this;
    const { shares, usesAll, tagRanges } = this.situation.puzzle;
    const block = this.order[this.places.length];
    const before = this.places.length > 0 ? this.order[this.places.length - 1] : null;
    const weightOf = ({ weight }: Block): bigint | boolean => (this.ceiling ? weight : weight > 0n);
    const isLike = before?.makeup === block.makeup && weightOf(before) === weightOf(block);
    const first = isLike ? this.places[this.places.length - 1] : 0;
    if (first === LEFT_OUT) return this.allowed([LEFT_OUT], block);
    const seen = new Set<string>();
    const isNew = (group: number): boolean => {
      if (tagRanges.length > 0 && members[group].some(({ makeup }) => makeup.tags.length > 0)) return true;
      const state = `${types[group]} ${quotas.heads[group]} ${this.ceiling ? sums[group] : sums[group] > 0n}`;
      return !seen.has(state) && Boolean(seen.add(state));
    };
    const groups = [...sums.keys()]
      .filter((group) => isNew(group) && group >= first)
      .sort((a, b) => compare(sums[a] * shares[b], sums[b] * shares[a]));
    return this.allowed(usesAll ? groups : [...groups, LEFT_OUT], block);
  }

  private allowed(groups: readonly number[], block: Block): number[] {
    const { quotas } = this;
    return groups.filter((group) => {
      if (!quotas.tryToAdd(group, block)) return false;
      quotas.remove(group, block);
      return true;
    });
  }

  /** Whether every answer from here on costs as much as the ceiling. What is left is the lightest blocks. */
  private isHopeless(ceiling: Fraction): boolean {
    const { sums, quotas } = this;
    const { puzzle } = this.situation;
    const prefixSums = prefixSumsFor(puzzle);
    const left = this.order.length - this.places.length;
    const isSized = left > 0 && this.order[0].makeup.heads > 0;
    const reaches = sums.map((sum, group) => {
      const most = isSized ? Math.max(0, Math.min(left, quotas.roomIn(group))) : left;
      return sum + prefixSums[left] - prefixSums[left - most];
    });
    if (reaches.includes(0n)) return true;
    const loadsOf = (each: readonly bigint[]): Fraction[] =>
      each.map((sum, group) => fraction(sum, puzzle.shares[group]));
    const [greatest, least] = [loadsOf(sums).reduce(greater), loadsOf(reaches).reduce(lesser)];
    const known: Frame = puzzle.usesAll ? frameOf(puzzle) : { objective: 'ratio', mean: least, greatest, least };
    const frame = { ...known, greatest: greater(known.greatest, greatest), least: lesser(known.least, least) };
    if (!isLess(costOfFrame(frame), ceiling)) return true;

    // What is left must lift every group into its window, and in a partition it must all fit there.
    let [needed, room] = [0n, 0n];
    puzzle.groups.forEach((group, index) => {
      const [low, high] = windowOf(group, frame, ceiling, reaches[index]);
      needed += max(0n, low - sums[index]);
      room += min(high, reaches[index]) - sums[index];
    });
    return needed > prefixSums[left] || (puzzle.usesAll && room < prefixSums[left]);
  }
}
