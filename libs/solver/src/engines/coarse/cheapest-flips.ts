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
/** Flips of one cost leave this many doublings of a list to dearer ones, which may reach other residues. */
const SPARED_DOUBLINGS = 3;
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
  const mostTies = Math.max(1, Math.log2(size) - SPARED_DOUBLINGS);
  let sets: FlipSet[] = [{ item: -1, change: 0, cost: 0, rest: null }];
  let [cutOff, leastSkipped] = [Infinity, Infinity];
  for (let rank = 0, ties = 0, used = 0; rank < flips.length && flips[rank].cost < cutOff; rank++) {
    const flip = flips[rank];
    ties = rank > 0 && flips[rank - 1].cost === flip.cost ? ties + 1 : 0;
    if (ties >= mostTies || used++ >= MOST_FLIPS) {
      leastSkipped = Math.min(leastSkipped, flip.cost);
      continue;
    }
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
