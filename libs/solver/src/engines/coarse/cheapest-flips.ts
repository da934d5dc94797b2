/** Moving an item to the other side changes a subset's units, at a cost. Both are whole numbers. */
export interface Flip {
  readonly item: number;
  readonly change: number;
  readonly cost: number;
}

export interface Repair {
  /** The cheapest flips found that make the change. */
  readonly items: readonly number[] | null;
  /** No flips make it for less. */
  readonly leastCost: number;
}

/** A set of flips, as the last of them and the set before it. */
interface FlipSet extends Flip {
  readonly rest: FlipSet | null;
}

const MOST_FLIPS = 256;
const MOST_COPIES = 2;
/** Flips of one cost leave this many doublings of a list to dearer ones, which may reach other residues. */
const SPARED_DOUBLINGS = 2;
const MOST_OVERFLOW = 2;

/**
 * Looks for the cheapest set of flips that changes the units by just `change`, by a meet in the middle of two lists of
 * about `size` cheap sets.
 * @param flips By ascending cost.
 */
export function cheapestFlips(flips: readonly Flip[], change: number, size: number, checkpoint: () => void): Repair {
  const [left, right] = [0, 1].map((parity) => {
    const half = flips.filter((_, rank) => rank % 2 === parity);
    return cheapSets(half, size, checkpoint);
  });
  let best: [FlipSet, FlipSet] | null = null;
  let bestCost = Infinity;
  let at = right.sets.length - 1;
  for (const one of left.sets) {
    while (at > 0 && one.change + right.sets[at].change > change) at--;
    const other = right.sets[at];
    if (one.change + other.change !== change || one.cost + other.cost >= bestCost) continue;
    [best, bestCost] = [[one, other], one.cost + other.cost];
  }
  return { items: best && best.flatMap(itemsOf), leastCost: Math.min(bestCost, left.limit, right.limit) };
}

/** The cheapest set for each change, by ascending change. Every change that can be had for less than `limit` is there. */
function cheapSets(flips: readonly Flip[], size: number, checkpoint: () => void): { sets: FlipSet[]; limit: number } {
  const { kept, leastSkipped } = varied(flips, Math.max(1, (Math.log2(size) - SPARED_DOUBLINGS) / 2));
  let sets: FlipSet[] = [{ item: -1, change: 0, cost: 0, rest: null }];
  let cutOff = Infinity;
  for (const flip of kept) {
    if (flip.cost >= cutOff) break;
    checkpoint();
    sets = withFlip(sets, flip, cutOff);
    if (sets.length <= size) continue;
    const costs = Float64Array.from(sets, ({ cost }) => cost).sort();
    const median = costs[Math.ceil(size / 2)];
    // Where costs take few values, the sets that tie with the median may be all that reach another residue.
    cutOff = costs.at(MOST_OVERFLOW * size) === median ? median : median + 1;
    sets = sets.filter(({ cost, rest }) => cost < cutOff || !rest);
  }
  return { sets, limit: Math.min(cutOff, leastSkipped) };
}

/** Leaves out flips that are much like those before them: further copies, and ties in cost and direction. */
function varied(flips: readonly Flip[], mostTies: number): { kept: Flip[]; leastSkipped: number } {
  const kept: Flip[] = [];
  let leastSkipped = Infinity;
  const copies = new Map<number, number>();
  let ties = [0, 0];
  for (const flip of flips) {
    if (flip.cost !== kept.at(-1)?.cost) ties = [0, 0];
    const [direction, copy] = [Number(flip.change > 0), copies.get(flip.change) ?? 0];
    if (ties[direction] >= mostTies || copy >= MOST_COPIES || kept.length === MOST_FLIPS) {
      leastSkipped = Math.min(leastSkipped, flip.cost);
      continue;
    }
    ties[direction]++;
    copies.set(flip.change, copy + 1);
    kept.push(flip);
  }
  return { kept, leastSkipped };
}

function withFlip(sets: readonly FlipSet[], { item, change, cost }: Flip, cutOff: number): FlipSet[] {
  const merged: FlipSet[] = [];
  let at = 0;
  for (const rest of sets) {
    if (rest.cost + cost >= cutOff) continue;
    const flipped = { item, change: rest.change + change, cost: rest.cost + cost, rest };
    while (at < sets.length && sets[at].change < flipped.change) merged.push(sets[at++]);
    const rival = at < sets.length && sets[at].change === flipped.change ? sets[at++] : flipped;
    merged.push(rival.cost <= flipped.cost ? rival : flipped);
  }
  return merged.concat(sets.slice(at));
}

function itemsOf(set: FlipSet): number[] {
  return set.rest ? [set.item, ...itemsOf(set.rest)] : [];
}
