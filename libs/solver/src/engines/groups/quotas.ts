import { headsOf, type Block, type Puzzle } from './puzzle.js';

/**
 * Head counts and tags while blocks are placed one by one. A group may take more than its least only while enough is
 * *spare* for all the others to reach theirs.
 */
export class Quotas {
  /** Taken so far, not counting what the puzzle's groups held. */
  readonly heads: number[];
  private readonly tagCounts: Map<number, number>[];
  private readonly spareTags: number[];
  private spareHeads: number;

  constructor(private readonly puzzle: Puzzle) {
    const { blocks, groups, tagRanges } = puzzle;
    this.heads = groups.map(() => 0);
    this.tagCounts = groups.map(({ tagCounts }) => new Map(tagCounts));
    this.spareHeads = groups.reduce((spare, { heads }) => spare - Math.max(0, heads[0]), headsOf(blocks));
    this.spareTags = tagRanges.map(([least]) => -least * groups.length);
    for (const { makeup } of blocks) for (const tag of makeup.tags) this.spareTags[tag]++;
    for (const { tagCounts } of groups) {
      for (const [tag, count] of tagCounts) this.spareTags[tag] += Math.min(count, tagRanges[tag][0]);
    }
  }

  /** Places a block, unless that would break a rule sooner or later. Group −1 leaves it out. */
  tryToAdd(group: number, block: Block): boolean {
    this.count(group, block, 1);
    const { tagRanges, groups } = this.puzzle;
    const isOver =
      this.spareHeads < 0 ||
      (group >= 0 && this.heads[group] > groups[group].heads[1]) ||
      block.makeup.tags.some((tag) => this.spareTags[tag] < 0 || this.countOf(group, tag) > tagRanges[tag][1]);
    if (isOver) this.remove(group, block);
    return !isOver;
  }

  remove(group: number, block: Block): void {
    this.count(group, block, -1);
  }

  lacks(group: number, tag: number): boolean {
    return this.countOf(group, tag) < this.puzzle.tagRanges[tag][0];
  }

  /** The most heads that a group can still take. */
  roomIn(group: number): number {
    return this.puzzle.groups[group].heads[1] - this.heads[group];
  }

  private countOf(group: number, tag: number): number {
    return group < 0 ? 0 : (this.tagCounts[group].get(tag) ?? 0);
  }

  private count(group: number, { makeup }: Block, sign: number): void {
    if (group < 0) {
      this.spareHeads -= sign * makeup.heads;
      for (const tag of makeup.tags) this.spareTags[tag] -= sign;
      return;
    }
    const [before, leastHeads] = [this.heads[group], this.puzzle.groups[group].heads[0]];
    this.heads[group] += sign * makeup.heads;
    this.spareHeads -= Math.max(this.heads[group], leastHeads) - Math.max(before, leastHeads);
    for (const tag of makeup.tags) {
      const [count, least] = [this.countOf(group, tag), this.puzzle.tagRanges[tag][0]];
      this.tagCounts[group].set(tag, count + sign);
      this.spareTags[tag] -= Math.max(count + sign, least) - Math.max(count, least);
    }
  }
}
