import type { Address, Kernel } from './kernel.js';
import { TAG_REACH } from './linear-hash.js';

/** Some tags in the kernel's memory. */
export interface Tags {
  readonly tags: Address;
  readonly count: number;
  readonly capacity: number;
}

/** The tags of one side that are still in the running. `places` is 0 while that is all of them. */
interface Survivors {
  tags: Address;
  places: Address;
  count: number;
  readonly keptTags: Address;
  readonly keptPlaces: Address;
}

/** The first map has about 2⁴ bits a tag, to fit the cache. Later ones have few tags, and can afford more. */
const FIRST_SPARSITY = 4;
const LATER_SPARSITY = 7;
const LEAST_MAP_BITS = 10;
const MOST_MAP_BITS = 25;
/** The narrowest cell of which a tag's reach touches at most two. */
const FINE_CELL_BITS = Math.ceil(Math.log2(2 * TAG_REACH));
/** Odd, with well mixed bits: one for each round after the first. */
const MULTIPLIERS = [0x9e3779b1, 0x85ebca6b, 0xc2b2ae35, 0x27d4eb2f, 0x165667b1, 0xd3a2646d];

/**
 * Finds the few tags of two lists that lie within TAG_REACH of a tag of the other list. Each round marks one side in a
 * bitmap and drops the other side's unmarked tags; then the sides swap. It may keep too many, never too few.
 */
export class Sieve {
  private readonly map: Address;
  private readonly mostMapBits: number;
  private readonly left: Survivors;
  private readonly right: Survivors;

  constructor(
    private readonly kernel: Kernel,
    private readonly leftTags: Tags,
    private readonly rightTags: Tags,
  ) {
    this.mostMapBits = mapBitsFor(leftTags.capacity, FIRST_SPARSITY);
    this.map = kernel.allocate(2 ** (this.mostMapBits - 5));
    [this.left, this.right] = [leftTags, rightTags].map(({ tags, capacity }) => {
      return {
        tags,
        places: 0,
        count: 0,
        keptTags: kernel.allocate(capacity),
        keptPlaces: kernel.allocate(capacity),
      };
    });
  }

  /** The places of the survivors on each side, valid until the next call; null if there are none. */
  sift(): [left: Uint32Array, right: Uint32Array] | null {
    const { left, right } = this;
    restart(left, this.leftTags);
    restart(right, this.rightTags);

    // Wide cells, taken as they are: few tags are near an edge, and no two cells share a bit.
    const firstBits = mapBitsFor(left.count, FIRST_SPARSITY);
    this.round(left, right, 32 - firstBits, 2 ** (32 - firstBits), firstBits);
    for (let round = 0; round < MULTIPLIERS.length && left.count > 0 && right.count > 0; round++) {
      const [marking, tested] = round % 2 === 0 ? [right, left] : [left, right];
      const mapBits = Math.min(this.mostMapBits, mapBitsFor(marking.count, LATER_SPARSITY));
      this.round(marking, tested, FINE_CELL_BITS, MULTIPLIERS[round], mapBits);
    }
    if (left.count === 0 || right.count === 0) return null;
    return [this.kernel.view(left.places, left.count), this.kernel.view(right.places, right.count)];
  }

  private round(marking: Survivors, tested: Survivors, cellBits: number, multiplier: number, mapBits: number): void {
    const { exports } = this.kernel;
    const { tags, places, count, keptTags, keptPlaces } = tested;
    exports.mark(marking.tags, marking.count, TAG_REACH, cellBits, multiplier, this.map, mapBits);
    tested.count = exports.keepMarked(
      tags,
      places,
      count,
      cellBits,
      multiplier,
      this.map,
      mapBits,
      keptTags,
      keptPlaces,
    );
    tested.tags = keptTags;
    tested.places = keptPlaces;
  }
}

function restart(survivors: Survivors, { tags, count }: Tags): void {
  survivors.tags = tags;
  survivors.places = 0;
  survivors.count = count;
}

function mapBitsFor(count: number, sparsity: number): number {
  return Math.max(LEAST_MAP_BITS, Math.min(MOST_MAP_BITS, 32 - Math.clz32(count) + sparsity));
}
