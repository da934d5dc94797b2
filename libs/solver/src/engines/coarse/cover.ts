import { firstPassing } from '../../model/integers.js';

const MOST_ROWS = 64;

/** Called with each progression `low`, `low` + step, …, `high` of a cover that is being made. */
type AddProgression = (low: number, high: number) => void;

/**
 * A set that holds all the sums of some items, and perhaps more: a union of arithmetic progressions with one step.
 *
 * A sum has the key residue × `row` + quotient. So each progression is an interval of keys, and sorted keys have each
 * residue in a row of its own. Sums stay below 2⁵⁰, so that doubles hold all of this exactly.
 */
export class Cover {
  private constructor(
    private readonly step: number,
    private readonly row: number,
    private readonly lows: Float64Array,
    private readonly highs: Float64Array,
  ) {}

  /** The union of at most `count` progressions that `fill` adds, none of which passes `greatest`. */
  static of(step: number, greatest: number, count: number, fill: (add: AddProgression) => void): Cover {
    // The spare key keeps rows from touching.
    const row = Math.floor(greatest / step) + 2;
    const [lows, highs] = [new Float64Array(count), new Float64Array(count)];
    let size = 0;
    fill((low, high) => {
      const quotient = Math.floor(low / step);
      lows[size] = (low - quotient * step) * row + quotient;
      highs[size] = lows[size++] + (high - low) / step;
    });
    // A union has a gap just where as many intervals have ended as have begun, so the ends may be sorted apart.
    return new Cover(step, row, lows.subarray(0, size).sort(), highs.subarray(0, size).sort()).joined(1);
  }

  get size(): number {
    return this.lows.length;
  }

  /** The sums of a member of each, less some that lie outside [`least`, `greatest`]. */
  plus(other: Cover, least: number, greatest: number): Cover {
    const { step } = this;
    const [lows, highs, otherLows, otherHighs] = [...this.ends(), ...other.ends()];
    return Cover.of(step, greatest, this.size * other.size, (add) => {
      for (let theirs = 0; theirs < otherLows.length; theirs++) {
        for (let own = 0; own < lows.length; own++) {
          const low = lows[own] + otherLows[theirs];
          const high = highs[own] + otherHighs[theirs];
          if (low > greatest || high < least) continue;
          add(low, high <= greatest ? high : low + step * Math.floor((greatest - low) / step));
        }
      }
    });
  }

  /** A superset with at most `size` progressions, made by closing the narrowest gaps. Each residue keeps one. */
  thinnedTo(size: number): Cover {
    if (this.size <= size) return this;
    const gapsByBits = new Uint32Array(64);
    for (let index = 1; index < this.size; index++) {
      if (this.sharesRow(index)) gapsByBits[Math.ceil(Math.log2(this.lows[index] - this.highs[index - 1]))]++;
    }
    let bits = 0;
    for (let left = this.size; left > size && bits < gapsByBits.length;) left -= gapsByBits[bits++];
    return this.joined(2 ** (bits - 1));
  }

  /** False only if no member plus one of 0, step, …, `width` lies in [`from`, `to`]. With few residues, just then. */
  mayMeet(from: number, to: number, width: number): boolean {
    const { step, row, lows, highs } = this;
    const first = Math.max(0, from);
    const last = Math.min(to, first + step - 1);
    for (let sum = first, rows = 0; sum <= last; rows++) {
      if (rows === MOST_ROWS) return true;
      const quotient = Math.floor(sum / step);
      const residue = sum - quotient * step;
      const leastKey = residue * row + Math.min(row - 1, Math.max(0, quotient - width / step));
      const greatestKey = residue * row + Math.min(row - 1, quotient + Math.floor((to - sum) / step));
      const index = firstPassing(0, highs.length, (at) => highs[at] >= leastKey);
      if (index < lows.length && lows[index] <= greatestKey) return true;
      // Rows with no members are skipped.
      const nextResidue = index < lows.length ? Math.floor(lows[index] / row) : step;
      sum += Math.max(1, nextResidue - residue);
    }
    return false;
  }

  private ends(): [lows: Float64Array, highs: Float64Array] {
    const { step, row } = this;
    const sumAt = (key: number): number => {
      const residue = Math.floor(key / row);
      return residue + (key - residue * row) * step;
    };
    return step === 1 ? [this.lows, this.highs] : [this.lows.map(sumAt), this.highs.map(sumAt)];
  }

  /** Joins the neighbours in a row whose keys are at most `reach` apart. */
  private joined(reach: number): Cover {
    const [lows, highs] = [new Float64Array(this.size), new Float64Array(this.size)];
    let size = 0;
    for (let index = 0; index < this.size; index++) {
      const isJoined = index > 0 && this.lows[index] - this.highs[index - 1] <= reach && this.sharesRow(index);
      if (!isJoined) lows[size++] = this.lows[index];
      highs[size - 1] = this.highs[index];
    }
    return new Cover(this.step, this.row, lows.slice(0, size), highs.slice(0, size));
  }

  private sharesRow(index: number): boolean {
    return Math.floor(this.lows[index] / this.row) === Math.floor(this.highs[index - 1] / this.row);
  }
}
