import { fraction, isLess, loadFraction, onePlus, times, type Fraction } from '../../model/fraction.js';
import { compare, sum } from '../../model/integers.js';
import { costOfSums, extremesOf } from '../../model/objective.js';
import type { Random } from '../../model/random.js';
import { frameOf } from '../groups/bounds.js';
import { byWeight, sumsOf, weightOf, type Block, type Placement, type Puzzle } from '../groups/puzzle.js';
import { offer, type GroupSituation } from '../groups/situation.js';
import { exchange, type Means } from './exchange.js';
import { swapNeighbours } from './neighbour-swaps.js';
import { regroup } from './regroup.js';
import { puzzleOf } from './selection.js';

export interface Start {
  readonly placement: Placement;
  readonly sums: readonly bigint[];
}

/** Making an answer takes about this long for each block, so it is not done at every gain. */
const OFFER_STEPS_PER_BLOCK = 2000;
const STEPS_PER_GROUP = 150;
const MOST_BENCHED = 4096;
const MANY_GROUPS = 12;
const SMALL_SIZE = 12;
/** A sweep over the pairs is idle if no more than this share of them gains. */
const IDLE_SHARE = 0.05;
const IDLE_SWEEPS = 3;
const IDLE_REGROUPS = 24;
const MOST_REGROUPED = 10;
const REGROUP_STEPS = 400_000;
const FIRST_LIST_SIZE = 64;
const MOST_LIST_SIZE = 2 ** 16;

/** Improves one placement by re-splitting a few groups at a time. Its blocks are ascending in each group. */
export class Rebalancer {
  private members: (readonly Block[])[];
  private sums: bigint[];
  /** Some of the blocks that are left out. */
  private bench: readonly Block[] = [];
  private offeredAt: number;
  private readonly blockCount: number;

  constructor(
    private readonly situation: GroupSituation,
    { placement: start, sums }: Start,
    private readonly random: Random,
  ) {
    const { puzzle, search } = situation;
    this.members = [...start];
    this.sums = [...sums];
    this.blockCount = start.reduce((count, blocks) => count + blocks.length, 0);
    this.offeredAt = search.steps;
    if (puzzle.usesAll) return;
    const used = new Set(start.flat());
    const unused = puzzle.blocks.filter((block) => !used.has(block));
    this.bench = random.sample(unused, MOST_BENCHED);
  }

  /** Goes on until the search is settled or the steps run out. Each time that it is stuck, it works harder. */
  run(): never {
    for (let level = 0; ; level++) {
      const before = { members: [...this.members], sums: [...this.sums], bench: this.bench };
      if (level > 0) this.shake();
      this.evenOut(level);
      this.regroupSome(level);
      this.offer();
      if (isLess(this.costOf(before.sums), this.costOf(this.sums))) Object.assign(this, before);
    }
  }

  /** The cheap part of the work. */
  evenOut(level: number): void {
    const { search, puzzle } = this.situation;
    const groupCount = this.members.length;
    if (groupCount >= MANY_GROUPS && this.blockCount <= SMALL_SIZE * groupCount) {
      const members = swapNeighbours(search, this.members, this.sums, puzzle.shares);
      const sums = sumsOf(puzzle, members);
      if (!sums.includes(0n)) [this.members, this.sums] = [members, sums];
      this.offerIfDue();
    }
    this.evenPairs(level);
  }

  /** Evens out pairs of groups: heaviest with lightest, and at random, until that hardly gains. */
  private evenPairs(level: number): void {
    const { random } = this;
    const { search, puzzle } = this.situation;
    const listSize = level === 0 ? 0 : Math.min(MOST_LIST_SIZE, FIRST_LIST_SIZE * 2 ** level);
    const means = { search, random, listSize };
    for (let [sweep, idle] = [0, 0]; idle < IDLE_SWEEPS; sweep++) {
      search.spend(STEPS_PER_GROUP * this.sums.length * Math.log2(this.sums.length));
      const groups = [...this.sums.keys()];
      const order =
        idle > 0 || sweep % 2 === 1
          ? random.shuffled(groups)
          : groups.sort((a, b) => compare(this.excessOver(a, b), 0n));
      let gains = 0;
      for (let rank = 0; 2 * rank + 1 < order.length; rank++) {
        gains += Number(this.evenPair(order[rank], order[order.length - 1 - rank], means));
      }
      if (!puzzle.usesAll) for (const group of order) gains += Number(this.tradeWithBench(group, means));
      idle = 2 * gains > IDLE_SHARE * order.length ? 0 : idle + 1;
      this.offerIfDue();
    }
  }

  offer(): void {
    this.offeredAt = this.situation.search.steps;
    offer(this.situation, this.members, this.sums);
  }

  /** Returns whether the two loads came closer. */
  private evenPair(one: number, other: number, means: Means): boolean {
    const { shares } = this.situation.puzzle;
    const [excess, both] = [this.excessOver(one, other), shares[one] + shares[other]];
    const amount = (2n * excess + (excess < 0n ? -both : both)) / (2n * both);
    const change = amount === 0n ? null : exchange([this.members[one], this.members[other]], amount, means);
    if (!change) return false;
    const { sides, moved } = change;
    const [before, after] = [excess ** 2n, (excess - moved * both) ** 2n];
    if (after > before || moved === this.sums[one] || -moved === this.sums[other]) return false;
    [this.members[one], this.members[other]] = sides;
    this.sums[one] -= moved;
    this.sums[other] += moved;
    return after < before;
  }

  /** Brings a group nearer to the mean load of the others. */
  private tradeWithBench(group: number, means: Means): boolean {
    const { shares } = this.situation.puzzle;
    const wanted = ((sum(this.sums) - this.sums[group]) * shares[group]) / (sum(shares) - shares[group]);
    const amount = this.sums[group] - wanted;
    const change = amount === 0n ? null : exchange([this.members[group], this.bench], amount, means);
    if (!change) return false;
    const { sides, moved } = change;
    if (moved === this.sums[group]) return false;
    [this.members[group], this.bench] = sides;
    this.sums[group] -= moved;
    return 4n * (amount - moved) ** 2n < amount ** 2n;
  }

  /** Places a group that decides the cost anew with some others, until that has failed many times. */
  private regroupSome(level: number): void {
    const { random, members } = this;
    const { search, puzzle } = this.situation;
    const rules = puzzle.usesAll ? puzzle : this.currentPuzzle();
    const meanSize = this.blockCount / members.length;
    for (let idle = 0; idle < IDLE_REGROUPS; idle++) {
      search.spend(STEPS_PER_GROUP * members.length);
      const blockCount = 12 + random.below(Math.min(32, 12 + 2 * level));
      const groupCount = Math.min(
        members.length,
        MOST_REGROUPED,
        Math.max(2 + random.below(2), Math.floor(blockCount / meanSize)),
      );
      const chosen = new Set(this.deciders());
      while (chosen.size < groupCount) chosen.add(random.below(members.length));
      const groups = [...chosen];
      const part = {
        tagRanges: rules.tagRanges,
        dueTags: rules.dueTags,
        groups: groups.map((group) => rules.groups[group]),
      };
      const how = { objective: puzzle.objective, blockCount, steps: REGROUP_STEPS * (level + 1) };
      const placement = regroup(
        search,
        part,
        groups.map((group) => members[group]),
        how,
        random,
      );
      if (!placement) continue;
      const sums = [...this.sums];
      groups.forEach((group, index) => (sums[group] = puzzle.groups[group].sum + weightOf(placement[index])));
      if (isLess(this.costOf(this.sums), this.costOf(sums))) continue;
      groups.forEach((group, index) => (members[group] = placement[index]));
      this.sums = sums;
      this.offerIfDue();
      idle = -1;
    }
  }

  /** One or both of the heaviest and the lightest group, as far as they count and are not at their bound. */
  private deciders(): number[] {
    const { puzzle } = this.situation;
    const { greatest, least } = extremesOf(this.sums, puzzle.shares);
    const frame = puzzle.usesAll ? frameOf(puzzle) : null;
    const loadOf = (group: number): Fraction => fraction(this.sums[group], puzzle.shares[group]);
    const open = [
      ...(puzzle.objective !== 'smallest' && (!frame || isLess(frame.greatest, loadOf(greatest))) ? [greatest] : []),
      ...(puzzle.objective !== 'largest' && (!frame || isLess(loadOf(least), frame.least)) ? [least] : []),
    ];
    return this.random.shuffled(open).slice(0, 1 + this.random.below(2));
  }

  /** Swaps a few like blocks, to leave a local optimum. */
  private shake(): void {
    const { random, members } = this;
    for (const one of [...this.deciders(), random.below(members.length)]) {
      const other = random.below(members.length);
      const mine = members[one].at(random.below(members[one].length));
      const likes = members[other].filter(({ makeup, weight }) => makeup === mine?.makeup && weight > 0n);
      if (one === other || !mine || mine.weight === 0n || likes.length === 0) continue;
      const theirs = likes[random.below(likes.length)];
      members[one] = members[one].map((block) => (block === mine ? theirs : block)).sort(byWeight);
      members[other] = members[other].map((block) => (block === theirs ? mine : block)).sort(byWeight);
      this.sums[one] += theirs.weight - mine.weight;
      this.sums[other] += mine.weight - theirs.weight;
    }
  }

  /** The blocks that are in use now, as a partition with the head counts that they have. */
  private currentPuzzle(): Puzzle {
    const { puzzle } = this.situation;
    const groups = puzzle.groups.map((group, index) => {
      const heads = this.members[index].reduce((count, { makeup }) => count + makeup.heads, 0);
      return { ...group, heads: [heads, heads] as const };
    });
    return puzzleOf(puzzle, groups, this.members.flat());
  }

  private offerIfDue(): void {
    const { search, puzzle } = this.situation;
    const isDue = search.steps - this.offeredAt > OFFER_STEPS_PER_BLOCK * this.blockCount;
    const enough = times(loadFraction(search.findings.lowerBound), onePlus(search.instance.goal.epsilon));
    const cost = costOfSums(this.sums, puzzle.shares, puzzle.objective);
    if (isDue || !isLess(enough, cost)) this.offer();
  }

  /** Positive if the first group's load is the greater. */
  private excessOver(one: number, other: number): bigint {
    const { shares } = this.situation.puzzle;
    return this.sums[one] * shares[other] - this.sums[other] * shares[one];
  }

  private costOf(sums: readonly bigint[]): Fraction {
    const { shares, objective } = this.situation.puzzle;
    return costOfSums(sums, shares, objective);
  }
}
