import { groupsOf, placesOf, type Answer } from '../../model/answer.js';
import { evenRange, headRange, sharesOf, type Grouping, type Objective, type Range } from '../../model/goal.js';
import type { Instance } from '../../model/instance.js';
import { compare, gcd } from '../../model/integers.js';
import { memoize } from '../../model/memoize.js';
import { extremesOf } from '../../model/objective.js';
import {
  dueTagsOf,
  holding,
  isFilledBy,
  isLoose,
  type Block,
  type Group,
  type Makeup,
  type Placement,
  type Puzzle,
} from './puzzle.js';

/** A grouped request as blocks and groups. Pinned blocks are held by their groups, and weights have no common divisor. */
export class WholePuzzle implements Puzzle {
  readonly blocks: readonly Block[];
  readonly groups: readonly Group[];
  readonly shares: readonly bigint[];
  readonly tagRanges: readonly Range[];
  readonly dueTags: readonly number[];
  readonly objective: Objective;
  readonly usesAll: boolean;
  /** Whether groups must have the same head count, whichever that is. Only where items may be left out. */
  readonly hasOpenSize: boolean;
  private readonly pinned: Block[][];
  /** Zeros that no rule cares about. */
  private readonly idle: Block[] = [];
  private readonly divisor: bigint;

  constructor(
    private readonly instance: Instance,
    grouping: Grouping,
  ) {
    const { values, goal, rules } = instance;
    this.objective = grouping.objective;
    this.usesAll = goal.problem === 'partition';
    this.hasOpenSize = !this.usesAll && grouping.sizes === 'equal';
    this.shares = sharesOf(grouping);
    this.divisor = instance.items.reduce((divisor, item) => (divisor === 1n ? 1n : gcd(item, divisor)));

    const { tagAt, tagTotals } = numberTags(rules.spread);
    this.tagRanges = tagTotals.map((total) => {
      const [least, most] = evenRange(total, grouping.count);
      return [this.usesAll ? least : 0, most];
    });
    this.dueTags = dueTagsOf(this.tagRanges);

    const blocks: Block[] = [];
    this.pinned = this.shares.map(() => []);
    for (const block of blocksOf(instance, this.divisor, grouping.sizes !== null, tagAt)) {
      const pin = rules.group ? positionsOf([block]).reduce((known, at) => known || (rules.group?.[at] ?? 0), 0) : 0;
      (pin > 0 ? this.pinned[pin - 1] : block.weight === 0n && isLoose(block) ? this.idle : blocks).push(block);
    }
    if (rules.together) blocks.sort((a, b) => compare(a.weight, b.weight));
    blocks.forEach((block, rank) => (block.rank = rank));
    this.blocks = blocks;
    this.groups = this.shares.map((share, group) => {
      const heads = grouping.sizes ? headRange(grouping, goal.problem, values.length, group) : ([0, 0] as const);
      return holding({ share, sum: 0n, heads, tagCounts: new Map() }, this.pinned[group]);
    });
  }

  /** Whether a placement of distinct blocks is an answer, given that a partition's places them all. */
  allows(placement: Placement): boolean {
    return this.areComplete(this.groups.map((group, index) => holding(group, placement[index])));
  }

  private areComplete(filled: readonly Group[]): boolean {
    if (!filled.every((group) => group.sum > 0n && isFilledBy(this, group, []))) return false;
    if (this.usesAll) return true;
    if (this.hasOpenSize && filled.some(({ heads }) => heads[1] !== filled[0].heads[1])) return false;
    // Left-out items make the ranges of the tags loose, so here the groups are compared.
    return filled.every(({ tagCounts }) =>
      [...tagCounts].every(
        ([tag, count]) => count < 2 || filled.every((other) => (other.tagCounts.get(tag) ?? 0) >= count - 1),
      ),
    );
  }

  /** Null if the placement breaks a rule. */
  answerOf(placement: Placement): Answer | null {
    const { values } = this.instance;
    const groups = placement.map((blocks, group) => positionsOf(blocks.concat(this.pinned[group])));
    // A million values are added up several times faster in the order in which they lie in memory.
    const places = placesOf(groups, values.length);
    const sums = groups.map(() => 0n);
    for (let position = 0; position < places.length; position++) {
      if (places[position] >= 0) sums[places[position]] += values[position];
    }
    const filled = this.groups.map((group, at) => holding(group, placement[at], sums[at] / this.divisor - group.sum));
    const placed = placement.reduce((count, blocks) => count + blocks.length, 0);
    if ((this.usesAll && placed !== this.blocks.length) || !this.areComplete(filled)) return null;
    const { least } = extremesOf(sums, this.shares);
    if (this.usesAll) groups[least] = groups[least].concat(positionsOf(this.idle));
    return this.instance.answerOf(groups, sums);
  }

  sumsIn(answer: Answer): bigint[] {
    return answer.sums.map((sum) => BigInt(sum) / this.divisor);
  }

  /** Each group's blocks are ascending. */
  placementOf(answer: Answer): Block[][] {
    const places = placesOf(groupsOf(answer), this.instance.values.length);
    const placement = this.groups.map((): Block[] => []);
    for (const block of this.blocks) {
      const group = places[typeof block.positions === 'number' ? block.positions : block.positions[0]];
      if (group >= 0) placement[group].push(block);
    }
    return placement;
  }
}

export const wholePuzzleOf = memoize((instance: Instance): WholePuzzle => {
  if (!instance.goal.grouping) throw new Error('This request has no grouping.');
  return new WholePuzzle(instance, instance.goal.grouping);
});

function positionsOf(blocks: readonly Block[]): number[] {
  const all: number[] = [];
  for (const { positions } of blocks) {
    if (typeof positions === 'number') all.push(positions);
    else for (const position of positions) all.push(position);
  }
  return all;
}

/** Numbers the texts of `spread` from 0. One that a single item has is no rule, and gets no tag. */
function numberTags(spread: Int32Array | null): { tagAt: (position: number) => number[]; tagTotals: number[] } {
  const totals = new Map<number, number>();
  for (const text of spread ?? []) if (text !== 0) totals.set(text, (totals.get(text) ?? 0) + 1);
  const tags = new Map<number, number>();
  const tagTotals: number[] = [];
  for (const [text, total] of totals) if (total > 1) tags.set(text, tagTotals.push(total) - 1);
  const tagAt = (position: number): number[] => {
    const tag = tags.get(spread?.[position] ?? 0);
    return tag === undefined ? [] : [tag];
  };
  return { tagAt, tagTotals };
}

/** Single items, ascending, and then the parties. */
function blocksOf(instance: Instance, divisor: bigint, isSized: boolean, tagAt: (at: number) => number[]): Block[] {
  const { values, order, rules } = instance;
  const makeups = new Map<string, Makeup>();
  const makeupOf = (itemCount: number, tags: number[]): Makeup => {
    const heads = isSized ? itemCount : 0;
    const key = `${heads} ${tags.sort((a, b) => a - b).join(' ')}`;
    const makeup = makeups.get(key) ?? { id: makeups.size, heads, tags };
    makeups.set(key, makeup);
    return makeup;
  };
  const plain = makeupOf(1, []);
  const weightAt = (position: number): bigint => (divisor === 1n ? values[position] : values[position] / divisor);

  const blocks: Block[] = [];
  const parties = new Map<number, number[]>();
  for (const position of order) {
    const party = rules.together?.[position];
    if (!party) {
      const makeup = rules.spread?.[position] ? makeupOf(1, tagAt(position)) : plain;
      blocks.push({ weight: weightAt(position), makeup, rank: 0, positions: position });
    } else if (!parties.get(party)?.push(position)) parties.set(party, [position]);
  }
  for (const positions of parties.values()) {
    const weight = positions.reduce((sum, position) => sum + weightAt(position), 0n);
    blocks.push({ weight, makeup: makeupOf(positions.length, positions.flatMap(tagAt)), rank: 0, positions });
  }
  return blocks;
}
