import { abs, compare, firstPassing, prefixSumsOf } from '../../model/integers.js';
import type { Random } from '../../model/random.js';
import type { Search } from '../../search/search.js';
import { differencing } from '../differencing/differencing.js';
import { byWeight, isLoose, type Block } from '../groups/puzzle.js';
import { runMergeTree } from '../merge-tree/merge-tree.js';
import type { SignProblem } from '../signs/sign-problem.js';

/** Blocks that change sides together, and the weight that thereby goes from the first side to the second. */
interface Move {
  readonly amount: bigint;
  readonly blocks: readonly Block[];
}

export interface Means {
  readonly search: Search;
  readonly random: Random;
  /** Of the merge tree that follows differencing; 0 for none. */
  readonly listSize: number;
}

type Sides = readonly [readonly Block[], readonly Block[]];

const SAMPLE_SIZE = 128;
/** Up to this many moves are tried in every combination. */
const MOST_TRIED = 12;
const STEPS_PER_BLOCK = 25;
const STEPS_PER_SAMPLED = 300;
const STEPS_PER_MOVE = 1200;
const STEPS_PER_TREE_ENTRY = 400;

/**
 * Re-splits two ascending lists of blocks so that about `amount` of weight goes from the first to the second. It keeps
 * every rule, since loose blocks move freely and others only swap with their like. Null if it finds nothing as close
 * as doing nothing.
 */
export function exchange(sides: Sides, amount: bigint, means: Means): { sides: Sides; moved: bigint } | null {
  const { search, random } = means;
  const sampled = (both: Sides): Sides => [random.sample(both[0], SAMPLE_SIZE), random.sample(both[1], SAMPLE_SIZE)];
  const size = sides[0].length + sides[1].length;
  search.spend(STEPS_PER_BLOCK * size + STEPS_PER_SAMPLED * Math.min(size, 2 * SAMPLE_SIZE));

  let coarse = size > MOST_TRIED ? coarseMoves(sampled(sides), amount) : [];
  if (size > SAMPLE_SIZE && coarse.length > SAMPLE_SIZE / 4) {
    search.spend(STEPS_PER_SAMPLED * size);
    coarse = coarseMoves(sides, amount);
  }
  const rest = amount - amountOf(coarse);
  const nearly = applied(sides, coarse);
  const fine = rest === 0n ? [] : closestMoves(fineMoves(sampled(nearly), random), rest, means);
  const isFiner = abs(rest - amountOf(fine)) <= abs(rest);
  if (coarse.length === 0 && (fine.length === 0 || !isFiner)) return null;
  const made = isFiner ? fine : [];
  return { sides: applied(nearly, made), moved: amount - rest + amountOf(made) };
}

function amountOf(moves: readonly Move[]): bigint {
  return moves.reduce((total, { amount }) => total + amount, 0n);
}

function applied(sides: Sides, moves: readonly Move[]): Sides {
  if (moves.length === 0) return sides;
  const moved = moves.flatMap(({ blocks }) => blocks).sort(byWeight);
  return [toggled(sides[0], moved), toggled(sides[1], moved)];
}

/** A list without those of the blocks that it has, and with the others. Few move, so the rest is copied unread. */
function toggled(side: readonly Block[], blocks: readonly Block[]): Block[] {
  const result: Block[] = [];
  let next = 0;
  for (const block of blocks) {
    const place = firstPassing(next, side.length, (index) => side[index].rank >= block.rank);
    while (next < place) result.push(side[next++]);
    if (side.at(next) === block) next++;
    else result.push(block);
  }
  while (next < side.length) result.push(side[next++]);
  return result;
}

/** Each side's blocks of each makeup. */
function byMakeup(sides: Sides): [Block[], Block[]][] {
  const sets = new Map<number, [Block[], Block[]]>();
  sides.forEach((blocks, side) => {
    for (const block of blocks) {
      const set = sets.get(block.makeup.id) ?? [[], []];
      sets.set(block.makeup.id, set);
      set[side].push(block);
    }
  });
  return [...sets.values()];
}

/** Greedily, the greatest moves and swaps that do not overshoot. */
function coarseMoves(sides: Sides, amount: bigint): Move[] {
  if (amount < 0n) return coarseMoves([sides[1], sides[0]], -amount).map((move) => ({ ...move, amount: -move.amount }));
  const moves: Move[] = [];
  for (const [givers, takers] of byMakeup(sides)) {
    let low = 0;
    for (let high = givers.length - 1; high >= 0 && amount > 0n; high--) {
      const block = givers[high];
      const partner = isLoose(block) && block.weight <= amount ? null : takers.at(low);
      if (partner === undefined) continue;
      const gain = block.weight - (partner?.weight ?? 0n);
      if (gain <= 0n || gain > amount) continue;
      moves.push({ amount: gain, blocks: partner ? [block, partner] : [block] });
      amount -= gain;
      if (partner) low++;
    }
  }
  return moves;
}

/** Disjoint moves to choose from: loose blocks alone, or pairs of like blocks, by rank or at random. */
function fineMoves(sides: Sides, random: Random): Move[] {
  const isFew = sides[0].length + sides[1].length <= 2 * MOST_TRIED;
  const moves: Move[] = [];
  for (const set of byMakeup(sides)) {
    const pairCount = Math.min(set[0].length, set[1].length);
    // Values that are all alike cancel only in pairs, so loose blocks are sometimes paired too.
    if (isLoose(set[0].at(0) ?? set[1][0]) && (isFew || pairCount === 0 || random.below(3) > 0)) {
      for (const block of set[0]) moves.push({ amount: block.weight, blocks: [block] });
      for (const block of set[1]) moves.push({ amount: -block.weight, blocks: [block] });
      continue;
    }
    const [ones, others] = set.map((blocks) => random.sample(blocks, pairCount));
    (isFew || random.below(2) ? random.shuffled(ones) : ones).forEach((block, rank) => {
      moves.push({ amount: block.weight - others[rank].weight, blocks: [block, others[rank]] });
    });
  }
  return moves.filter(({ amount }) => amount !== 0n);
}

function closestMoves(moves: readonly Move[], amount: bigint, means: Means): Move[] {
  means.search.spend(STEPS_PER_MOVE * (moves.length + 4));
  return moves.length <= MOST_TRIED ? byTryingAll(moves, amount, means.search) : byTwoGroups(moves, amount, means);
}

function byTryingAll(moves: readonly Move[], amount: bigint, search: Search): Move[] {
  search.spend(4 << moves.length);
  // Past the range of doubles nothing compares as less, and no move is made.
  const misses = [-Number(amount)];
  let best = 0;
  for (const move of moves) {
    const [step, count] = [Number(move.amount), misses.length];
    for (let mask = 0; mask < count; mask++) {
      misses.push(misses[mask] + step);
      if (Math.abs(misses[count + mask]) <= Math.abs(misses[best])) best = count + mask;
    }
  }
  return moves.filter((_, index) => (best >> index) & 1);
}

/** Making a move or not is a sign. With one more term that stands for the amount, that is a partition in two. */
function byTwoGroups(moves: readonly Move[], amount: bigint, { search, random, listSize }: Means): Move[] {
  const offset: Move = { amount: amountOf(moves) - 2n * amount, blocks: [] };
  const sorted = [offset, ...moves].sort((a, b) => compare(abs(a.amount), abs(b.amount)));
  const terms = sorted.map((move) => abs(move.amount));
  let best: Move[] = [];
  const problem: SignProblem = {
    terms,
    prefixSums: prefixSumsOf(terms),
    signs: [1, -1],
    usesAll: true,
    offer(_, signs) {
      const sides = sorted.map((move, index) => move.amount < 0n !== signs[index] < 0);
      const madeSide = sides[sorted.indexOf(offset)];
      const made = sorted.filter((move, index) => move !== offset && sides[index] === madeSide);
      if (abs(amount - amountOf(made)) <= abs(amount - amountOf(best))) best = made;
    },
  };
  const { signs, pool } = differencing(problem, search);
  problem.offer(search, signs);
  if (pool && listSize > 0 && amountOf(best) !== amount) {
    search.spend((STEPS_PER_TREE_ENTRY * pool.differences.length * listSize) / Math.log2(listSize));
    runMergeTree(search, problem, pool, listSize, random.below(2 ** 30));
  }
  return best;
}
