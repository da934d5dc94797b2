import type { Search } from '../../search/search.js';

export interface Piece {
  readonly weight: number;
  readonly heads: number;
  readonly row: number;
}

/** What a group has room for: ranges of weight and of heads. */
export interface Room {
  readonly low: number;
  readonly high: number;
  readonly fewest: number;
  readonly most: number;
}

export const STEPS_PER_CELL = 1.5;

/** Bellman's table of the greatest price of a subset for each weight and head count. Whole prices make it exact. */
export class Knapsack {
  private readonly width: number;
  private readonly best: Float64Array;
  /** For each piece and cell, whether the best subset of the pieces up to it takes it. */
  private readonly takes: Uint8Array;

  constructor(
    private readonly search: Search,
    private readonly pieces: readonly Piece[],
    private readonly rooms: readonly Room[],
  ) {
    this.width = Math.max(0, ...rooms.map(({ high }) => high)) + 1;
    this.best = new Float64Array(this.width * (Math.max(0, ...rooms.map(({ most }) => most)) + 1));
    this.takes = new Uint8Array(pieces.length * this.best.length);
  }

  /**
   * The greatest price that fills each room, or −∞. Whenever a piece raises that above the room's `least`, the rows of
   * its subset go to `visit`, so one table yields many columns.
   */
  solve(prices: Float64Array, least: readonly number[], visit: (room: number, rows: number[]) => void): number[] {
    const { best, takes, pieces, rooms } = this;
    best.fill(-Infinity)[0] = 0;
    takes.fill(0);
    const greatest = rooms.map(({ low, high, fewest, most }) =>
      low <= 0 && high >= 0 && fewest <= 0 && most >= 0 ? 0 : -Infinity,
    );
    greatest.forEach((price, room) => price > least[room] && visit(room, []));
    for (let index = 0; index < pieces.length; index++) {
      this.add(index, prices[pieces[index].row]);
      for (let room = 0; room < rooms.length; room++) {
        const cell = this.bestTaking(index, rooms[room]);
        if (cell < 0) continue;
        greatest[room] = Math.max(greatest[room], best[cell]);
        if (best[cell] > least[room]) visit(room, this.rowsOf(index, cell));
      }
    }
    this.search.spend(STEPS_PER_CELL * takes.length + 200 * pieces.length * rooms.length);
    return greatest;
  }

  private add(index: number, price: number): void {
    const { best, takes, width } = this;
    const { weight, heads } = this.pieces[index];
    const [step, first] = [heads * width + weight, index * best.length];
    for (let start = best.length - width; start >= heads * width; start -= width) {
      for (let cell = start + width - 1; cell >= start + weight; cell--) {
        const taken = best[cell - step] + price;
        if (taken <= best[cell]) continue;
        best[cell] = taken;
        takes[first + cell] = 1;
      }
    }
  }

  /** The best cell of a room that this piece has just improved, or −1. */
  private bestTaking(index: number, { low, high, fewest, most }: Room): number {
    const { best, takes, width } = this;
    const first = index * best.length;
    let found = -1;
    for (let heads = Math.max(0, fewest); heads <= most; heads++) {
      for (let cell = heads * width + Math.max(0, low); cell <= heads * width + high; cell++) {
        if (takes[first + cell] === 1 && (found < 0 || best[cell] >= best[found])) found = cell;
      }
    }
    return found;
  }

  private rowsOf(last: number, cell: number): number[] {
    const { takes, pieces, width, best } = this;
    const rows: number[] = [];
    for (let index = last; cell > 0; index--) {
      if (takes[index * best.length + cell] === 0) continue;
      rows.push(pieces[index].row);
      cell -= pieces[index].heads * width + pieces[index].weight;
    }
    return rows;
  }
}
