import type { Search } from '../../search/search.js';
import { Knapsack, type Piece, type Room } from './knapsack.js';
import { Simplex } from './simplex.js';

/** Piles of like blocks, and sets of like groups. Both are *rows*, the piles first. */
export interface Stock {
  readonly piles: readonly Omit<Piece, 'row'>[];
  /** For each set of groups. */
  readonly rooms: readonly Room[];
}

/** A way to fill one group: a row for each of its blocks, and last the group's own. */
export type Pattern = readonly number[];

export interface Mix {
  readonly pattern: Pattern;
  readonly amount: number;
}

/** Prices are whole multiples of 1/`PRICE_SCALE`, and so small that any sum of them is exact in a double. */
const PRICE_SCALE = 2 ** 24;
const MOST_PRICE = 2 ** 30;
const MET = 1e-4;
const MOST_POOLED_PER_ROW = 10;

/**
 * The linear relaxation over patterns (Gilmore–Gomory): may each group be a mix of patterns, so that every block is
 * used once? Null only on an exact proof that it may not: whole prices at which the blocks are worth more than the
 * dearest patterns of all groups together (Farkas's lemma). Otherwise a mix, which is only a hint.
 * @param demands How much is left of each row.
 * @param pool Patterns to start from. Those that are found are added.
 */
export function relax(search: Search, stock: Stock, demands: readonly number[], pool: Pattern[]): Mix[] | null {
  const pileCount = stock.piles.length;
  const open = [...demands.keys()].filter((row) => demands[row] > 0);
  const places = demands.map(() => -1);
  open.forEach((row, place) => (places[row] = place));
  const roomPlaces = [...open.keys()].filter((place) => open[place] >= pileCount);
  const rooms = roomPlaces.map((place) => stock.rooms[open[place] - pileCount]);
  const widest = Math.max(1, ...rooms.map(({ high }) => high));
  const pieces = open.flatMap((row, place) => {
    if (row >= pileCount) return [];
    const { weight, heads } = stock.piles[row];
    return Array.from({ length: Math.min(demands[row], Math.floor(widest / weight)) }, (): Piece => ({
      weight,
      heads,
      row: place,
    }));
  });

  const penalties = open.map((row) => 0.05 + (row < pileCount ? stock.piles[row].weight / widest : 0));
  const simplex = new Simplex<Pattern>(
    search,
    open.map((row) => demands[row]),
    penalties,
  );
  const knapsack = new Knapsack(search, pieces, rooms);
  search.spend(40 * pool.length);
  let columns = pool
    .filter((pattern) => fits(pattern, stock, demands))
    .map((pattern): Pattern => pattern.map((row) => places[row]));
  for (let hasGained = true; hasGained;) {
    while (simplex.shortfall > MET && simplex.improve(columns));
    if (simplex.shortfall <= MET) break;
    if (columns.length > MOST_POOLED_PER_ROW * open.length) {
      const gains = new Map(columns.map((column) => [column, simplex.gainOf(column)]));
      columns = columns.sort((a, b) => (gains.get(b) ?? 0) - (gains.get(a) ?? 0)).slice(0, columns.length >> 1);
    }
    const prices = simplex.prices.map((price) =>
      Math.max(-MOST_PRICE, Math.min(MOST_PRICE, Math.round(price * PRICE_SCALE) || 0)),
    );
    const dearest = knapsack.solve(
      prices,
      roomPlaces.map((place) => 16 - prices[place]),
      (room, rows) => columns.push([...rows, roomPlaces[room]]),
    );
    const worth = open.reduce((all, row, place) => all + (row < pileCount ? demands[row] * prices[place] : 0), 0);
    if (worth > dearest.reduce((all, price, room) => all + demands[open[roomPlaces[room]]] * price, 0)) return null;
    hasGained = simplex.improve(columns);
  }
  const patternOf = (column: Pattern): Pattern => column.map((place) => open[place]);
  pool.splice(0, pool.length, ...columns.map(patternOf));
  return simplex.basis.flatMap((column, row) =>
    column && simplex.amounts[row] > MET ? [{ pattern: patternOf(column), amount: simplex.amounts[row] }] : [],
  );
}

/** Whether there is enough left for a pattern, and it fills its room. */
export function fits(pattern: Pattern, { piles, rooms }: Stock, demands: readonly number[]): boolean {
  let [weight, copies] = [0, 0];
  for (let at = 0; at < pattern.length; at++) {
    copies = at > 0 && pattern[at] === pattern[at - 1] ? copies + 1 : 1;
    if (copies > demands[pattern[at]]) return false;
    if (pattern[at] < piles.length) weight += piles[pattern[at]].weight;
  }
  const { low, high } = rooms[pattern[pattern.length - 1] - piles.length];
  return low <= weight && weight <= high;
}
