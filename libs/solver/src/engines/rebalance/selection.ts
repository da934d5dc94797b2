import { evenRange } from '../../model/goal.js';
import { log2 } from '../../model/integers.js';
import type { Random } from '../../model/random.js';
import { byWeight, dueTagsOf, type Block, type Group, type Puzzle } from '../groups/puzzle.js';
import type { WholePuzzle } from '../groups/whole-puzzle.js';

/** More blocks to a group than this balance no better. */
const MOST_CHOSEN_EACH = 64;

/**
 * Where items may be left out, chooses some to partition. Without `random` they are as few and as alike as can be.
 * Null if the choice does not fill the seats.
 */
export function select(puzzle: WholePuzzle, random: Random | null): Puzzle | null {
  const { blocks, groups, hasOpenSize } = puzzle;
  const each = random ? 1 + random.below(Math.min(MOST_CHOSEN_EACH, Math.ceil(blocks.length / groups.length))) : 1;
  const seated = hasOpenSize ? withSize(groups, each) : groups;
  const isSized = blocks.some(({ makeup }) => makeup.heads > 0);
  const wanted = isSized ? seated.reduce((seats, { heads }) => seats + heads[1], 0) : each * groups.length;

  const mostSeats = Math.max(...seated.map(({ heads }) => heads[1]));
  const fitting = blocks.filter(({ makeup, weight }) => makeup.heads <= mostSeats && (weight > 0n || random));
  const start = random ? random.below(Math.max(1, fitting.length - wanted + 1)) : closestRun(fitting, wanted);
  const turned = [...fitting.slice(start), ...fitting.slice(0, start).reverse()];
  const chosen: Block[] = [];
  let left = wanted;
  for (const block of random?.below(2) ? random.shuffled(turned) : turned) {
    const seats = isSized ? block.makeup.heads : 1;
    if (seats > left) continue;
    chosen.push(block);
    left -= seats;
  }
  return isSized && left > 0 ? null : puzzleOf(puzzle, seated, chosen.sort(byWeight));
}

/** The puzzle of partitioning just these blocks, whose tags are then known to the last. */
export function puzzleOf(whole: WholePuzzle, groups: readonly Group[], blocks: readonly Block[]): Puzzle {
  const totals = whole.tagRanges.map(() => 0);
  for (const { makeup } of blocks) for (const tag of makeup.tags) totals[tag]++;
  for (const { tagCounts } of groups) for (const [tag, count] of tagCounts) totals[tag] += count;
  const tagRanges = totals.map((total) => evenRange(total, groups.length));
  return { blocks, groups, tagRanges, dueTags: dueTagsOf(tagRanges) };
}

/** Fixes an open size: the fullest group takes `extra` − 1 more heads, or `extra` if it has none, as far as there is room. */
function withSize(groups: readonly Group[], extra: number): Group[] {
  const room = Math.min(...groups.map(({ heads }) => heads[1]));
  const taken = Math.min(room, extra - 1 + Math.max(0, Math.min(...groups.map(({ heads }) => heads[0]))));
  return groups.map((group) => {
    const heads = group.heads[1] - room + taken;
    return { ...group, heads: [heads, heads] };
  });
}

function closestRun(blocks: readonly Block[], length: number): number {
  const logs = blocks.map(({ weight }) => log2(weight));
  let best = 0;
  for (let start = 1; length > 0 && start + length <= logs.length; start++) {
    if (logs[start + length - 1] - logs[start] < logs[best + length - 1] - logs[best]) best = start;
  }
  return best;
}
