import { abs, prefixSumsOf } from '../../model/integers.js';
import { Random } from '../../model/random.js';
import { sortedOrder } from '../../model/sorted-order.js';
import type { SignProblem } from '../signs/sign-problem.js';
import type { Cell } from './cells.js';
import type { ItemClass } from './classes.js';
import type { Choice } from './halving.js';

/** A subset in a cell whose sum is near the cell's value, and which is well mixed wherever it can be. */
export function choiceIn(cell: Cell, classes: readonly ItemClass[], units: Float64Array, seed: number): Choice {
  const choice = new Uint8Array(units.length);
  const random = new Random(seed);
  let shortfall = cell.value;
  const sums = classes.map(({ members }, index) => {
    let [wanted, sum] = [cell.counts[index], 0];
    members.forEach((member, rank) => {
      if (random.below(members.length - rank) >= wanted) return;
      choice[member] = 1;
      wanted--;
      sum += units[member];
    });
    shortfall -= sum;
    return sum;
  });

  // Each class makes up its share of the shortfall, so that none need go to its end.
  const direction = shortfall < 0 ? -1 : 1;
  const rooms = classes.map((members, index) =>
    direction > 0
      ? members.greatest(cell.counts[index]) - sums[index]
      : sums[index] - members.least(cell.counts[index]),
  );
  let roomLeft = rooms.reduce((total, room) => total + room);
  shortfall = Math.abs(shortfall);
  for (let index = classes.length - 1; roomLeft > 0; roomLeft -= rooms[index--]) {
    const share = shortfall >= roomLeft ? Infinity : shortfall * (rooms[index] / roomLeft);
    shortfall -= swapAcross(classes[index].members, units, choice, direction, share);
  }
  return choice;
}

/** Swaps the outermost items that are on the wrong side, as far as `most` allows. Gives the change that they make. */
function swapAcross(
  members: readonly number[],
  units: Float64Array,
  choice: Choice,
  direction: number,
  most: number,
): number {
  const wrongWhenLow = direction > 0 ? 1 : 0;
  let change = 0;
  for (let low = 0, high = members.length - 1; low < high; low++) {
    if (choice[members[low]] !== wrongWhenLow) continue;
    while (low < high && choice[members[high]] === wrongWhenLow) high--;
    const difference = units[members[high]] - units[members[low]];
    if (low === high || change + difference > most) continue;
    choice[members[low]] ^= 1;
    choice[members[high--]] ^= 1;
    change += difference;
  }
  return change;
}

/**
 * The fine remainder as a partition of its own. Each term but one is the difference of two neighbours in a class, on
 * opposite sides, which can swap without leaving the cell. The last term makes a perfect split of them hit `target`.
 */
export function swapProblem(
  items: readonly bigint[],
  classes: readonly ItemClass[],
  choice: Choice,
  target: bigint,
  offer: (choice: Choice) => void,
): SignProblem {
  const pairs = classes.flatMap(({ members }) => opposedNeighbours(members, items, choice));
  const differences = pairs.map(([lesser, greater]) => items[greater] - items[lesser]);
  let lead = -2n * target;
  choice.forEach((isChosen, index) => {
    if (isChosen) lead += 2n * items[index];
  });
  pairs.forEach(([lesser], index) => (lead += choice[lesser] ? differences[index] : -differences[index]));

  const unsorted = [...differences, abs(lead)];
  const order = sortedOrder(unsorted);
  const terms = Array.from(order, (index) => unsorted[index]);
  return {
    terms,
    prefixSums: prefixSumsOf(terms),
    signs: [1, -1],
    usesAll: true,
    offer(_, signs) {
      const raising = signs[order.indexOf(pairs.length)] * (lead < 0n ? -1 : 1);
      const swapped = choice.slice();
      order.forEach((index, rank) => {
        if (index === pairs.length) return;
        const [lesser, greater] = pairs[index];
        swapped[greater] = Number(signs[rank] === raising);
        swapped[lesser] = 1 - swapped[greater];
      });
      offer(swapped);
    },
  };
}

/** Disjoint pairs of items on opposite sides, whose values are next to each other. */
function opposedNeighbours(
  members: readonly number[],
  items: readonly bigint[],
  choice: Choice,
): [lesser: number, greater: number][] {
  const pairs: [number, number][] = [];
  // The unpaired items on each side, of the value before and of this one.
  let [before, current]: number[][][] = [
    [[], []],
    [[], []],
  ];
  members.forEach((member, rank) => {
    if (rank > 0 && items[member] !== items[members[rank - 1]]) [before, current] = [current, [[], []]];
    const partner = before[1 - choice[member]].pop();
    if (partner === undefined) current[choice[member]].push(member);
    else pairs.push([partner, member]);
  });
  return pairs;
}
