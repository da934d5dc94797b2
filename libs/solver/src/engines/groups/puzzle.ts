import type { Range } from '../../model/goal.js';
import { memoize } from '../../model/memoize.js';

/** What the rules see of a block. Blocks with the same makeup can change places without breaking one. */
export interface Makeup {
  readonly id: number;
  /** 0 when the request has no head counts. */
  readonly heads: number;
  /** A *tag* for each of its items that is to be spread. */
  readonly tags: readonly number[];
}

/** What is placed as one: an item, or a party. */
export interface Block {
  readonly weight: bigint;
  readonly makeup: Makeup;
  /** Its place among the request's blocks, by weight. */
  rank: number;
  /** In the input. */
  readonly positions: number | readonly number[];
}

/** A group, with what it already holds. */
export interface Group {
  readonly share: bigint;
  readonly sum: bigint;
  /** The heads that it has yet to take. The least may be below zero. */
  readonly heads: Range;
  readonly tagCounts: ReadonlyMap<number, number>;
}

/** Blocks to place in groups: a whole request, or a part of one. */
export interface Puzzle {
  /** Ascending by weight. */
  readonly blocks: readonly Block[];
  readonly groups: readonly Group[];
  /** How many of each tag a group ends with. */
  readonly tagRanges: readonly Range[];
  /** The tags that every group must have. */
  readonly dueTags: readonly number[];
}

/** The blocks that each group of a puzzle takes. */
export type Placement = readonly (readonly Block[])[];

export function weightOf(blocks: readonly Block[]): bigint {
  let total = 0n;
  for (const { weight } of blocks) total += weight;
  return total;
}

export function headsOf(blocks: readonly Block[]): number {
  return blocks.reduce((heads, { makeup }) => heads + makeup.heads, 0);
}

export function totalOf({ blocks, groups }: Puzzle): bigint {
  return groups.reduce((total, { sum }) => total + sum, knownWeightOf(blocks));
}

const knownWeightOf = memoize(weightOf);

export function sumsOf({ groups }: Puzzle, placement: Placement): bigint[] {
  return groups.map(({ sum }, group) => sum + weightOf(placement[group]));
}

export function byWeight(a: Block, b: Block): number {
  return a.rank - b.rank;
}

/** Whether no rule cares where the block goes. */
export function isLoose({ makeup }: Block): boolean {
  return makeup.heads === 0 && makeup.tags.length === 0;
}

/** @param weight Theirs, if it is known. */
export function holding(group: Group, blocks: readonly Block[], weight = weightOf(blocks)): Group {
  let heads = 0;
  const tagCounts = new Map(group.tagCounts);
  for (const { makeup } of blocks) {
    heads += makeup.heads;
    for (const tag of makeup.tags) tagCounts.set(tag, (tagCounts.get(tag) ?? 0) + 1);
  }
  return {
    share: group.share,
    sum: group.sum + weight,
    heads: [group.heads[0] - heads, group.heads[1] - heads],
    tagCounts,
  };
}

/** Whether a group keeps its head count and its tags' ranges if it takes just these blocks. */
export function isFilledBy({ tagRanges, dueTags }: Puzzle, group: Group, blocks: readonly Block[]): boolean {
  const heads = headsOf(blocks);
  if (heads < group.heads[0] || heads > group.heads[1]) return false;
  if (tagRanges.length === 0) return true;
  const { tagCounts } = blocks.length > 0 ? holding(group, blocks, 0n) : group;
  for (const [tag, count] of tagCounts) if (count > tagRanges[tag][1]) return false;
  return dueTags.every((tag) => (tagCounts.get(tag) ?? 0) >= tagRanges[tag][0]);
}

/** The groups' indices, in sets of those that could swap their blocks and no answer would change its cost. */
export function likeGroups(groups: readonly Group[]): number[][] {
  const sets = new Map<string, number[]>();
  groups.forEach(({ share, sum, heads, tagCounts }, group) => {
    const key = [share, sum, heads, ...tagCounts].join(' ');
    if (!sets.get(key)?.push(group)) sets.set(key, [group]);
  });
  return [...sets.values()];
}

export function dueTagsOf(tagRanges: readonly Range[]): number[] {
  return [...tagRanges.keys()].filter((tag) => tagRanges[tag][0] > 0);
}
