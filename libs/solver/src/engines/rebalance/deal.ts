import { fraction, type Fraction } from '../../model/fraction.js';
import { bitLength, compare } from '../../model/integers.js';
import type { Random } from '../../model/random.js';
import { isLoose, totalOf, type Block, type Puzzle } from '../groups/puzzle.js';
import { Quotas } from '../groups/quotas.js';
import { GroupQueue } from './group-queue.js';

/**
 * A first placement, greedily: parties, then items that are to be spread, then the rest, heaviest first, each to the
 * neediest group that the rules allow. Null if that runs into a rule. With `random` the rules' cases differ each time.
 */
export function deal(puzzle: Puzzle, random: Random | null): Block[][] | null {
  const parties: Block[] = [];
  const byTag = new Map<number, Block[]>();
  const rest: Block[] = [];
  for (let index = puzzle.blocks.length - 1; index >= 0; index--) {
    const block = puzzle.blocks[index];
    const { heads, tags } = block.makeup;
    if (heads > 1 || tags.length > 1) parties.push(block);
    else if (tags.length === 0) rest.push(block);
    else if (!byTag.get(tags[0])?.push(block)) byTag.set(tags[0], [block]);
  }
  parties.sort(({ makeup: a }, { makeup: b }) => b.heads - a.heads || b.tags.length - a.tags.length || a.id - b.id);

  const dealer = new Dealer(puzzle, random);
  if (dealer.give(parties, dealer.byRoom).length > 0) return null;
  // Every group gets its due of every tag before any gets more, and the extras go where there is room.
  const extras = [...byTag].flatMap(([tag, blocks]) => dealer.giveDue(blocks, tag));
  if (dealer.give(extras, dealer.byRoom).length > 0 || dealer.give(rest, dealer.byNeed).length > 0) return null;
  return dealer.placement;
}

/** The mean load of the groups that hold no *giant*, a block that outweighs the greatest share of what is left. */
function levelOf({ blocks, groups }: Puzzle, total: bigint, shareTotal: bigint): Fraction {
  const shares = groups.map(({ share }) => share).sort(compare);
  for (let giants = 1; giants < shares.length && giants <= blocks.length; giants++) {
    const [{ weight }, share] = [blocks[blocks.length - giants], shares[shares.length - giants]];
    if (weight * shareTotal <= total * share) break;
    [total, shareTotal] = [total - weight, shareTotal - share];
  }
  return fraction(total, shareTotal);
}

class Dealer {
  readonly placement: Block[][];
  private readonly quotas: Quotas;
  /** How far each group is below the level, in a unit that fits a double. */
  private readonly needs: number[];
  private readonly shares: number[];
  private readonly isEmpty: boolean[];
  private readonly shift: bigint;
  private readonly queue: GroupQueue;
  private key: ((group: number) => number) | null = null;

  constructor(
    private readonly puzzle: Puzzle,
    private readonly random: Random | null,
  ) {
    const { groups } = puzzle;
    const total = totalOf(puzzle);
    const shareTotal = groups.reduce((all, { share }) => all + share, 0n);
    this.shift = BigInt(Math.max(0, bitLength(total) - 900));
    const level = levelOf(puzzle, total, shareTotal);
    this.placement = groups.map(() => []);
    this.quotas = new Quotas(puzzle);
    this.shares = groups.map(({ share }) => Number((share << 64n) / shareTotal) + 1);
    this.needs = groups.map(({ share, sum }) =>
      Number(((level.numerator * share) / level.denominator - sum) >> this.shift),
    );
    this.isEmpty = groups.map(({ sum }) => sum === 0n);
    this.queue = new GroupQueue(groups.length);
  }

  /** Empty groups first. With head counts, need is reckoned for each seat that is left. */
  readonly byNeed = (group: number): number => {
    const need = this.needs[group] / (this.quotas.roomIn(group) || this.shares[group]);
    return this.isEmpty[group] ? 2 ** 1000 * (1 + this.shares[group] / 2 ** 65) : need;
  };

  readonly byRoom = (group: number): number => {
    const room = this.quotas.roomIn(group);
    if (this.random) return (room + 1) * this.random.next();
    return room > 0 ? room : this.byNeed(group);
  };

  giveDue(blocks: readonly Block[], tag: number): readonly Block[] {
    const [due] = this.puzzle.tagRanges[tag];
    return due > 0 ? this.give(blocks, this.byNeed, (group) => this.quotas.lacks(group, tag)) : blocks;
  }

  /** Gives each block to the group with the greatest key that takes it, up to the first that none takes. Returns the rest. */
  give(
    blocks: readonly Block[],
    key: (group: number) => number,
    isWanted?: (group: number) => boolean,
  ): readonly Block[] {
    const { queue } = this;
    if (key !== this.key) queue.refill((this.key = key));
    const passed: number[] = [];
    let given = 0;
    for (; given < blocks.length; given++) {
      const block = blocks[given];
      // A group that refused a block refuses all of that makeup.
      if (block.makeup !== blocks[Math.max(0, given - 1)].makeup)
        for (const each of passed.splice(0)) queue.push(each, key(each));
      while (queue.size > 0 && !((isWanted?.(queue.first) ?? true) && this.takes(queue.first, block)))
        passed.push(queue.pop());
      if (queue.size === 0) break;
      queue.rekeyFirst(key(queue.first));
    }
    for (const each of passed) queue.push(each, key(each));
    return blocks.slice(given);
  }

  private takes(group: number, block: Block): boolean {
    if (!isLoose(block) && !this.quotas.tryToAdd(group, block)) return false;
    this.placement[group].push(block);
    this.needs[group] -= Number(this.shift === 0n ? block.weight : block.weight >> this.shift);
    this.isEmpty[group] &&= block.weight === 0n;
    return true;
  }
}
