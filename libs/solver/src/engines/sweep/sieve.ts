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

/** The first map has 1.5 to 3 bytes a tag, to fit the cache. Later ones have few tags, and can afford more. */
const FIRST_BYTES_PER_TAG = 1.5;
const LATER_BYTES_PER_TAG = 16;
const LEAST_MAP_BYTES = 2 ** 7;
const MOST_MAP_BYTES = 2 ** 20;
/** Few tags are near the edge of a wide cell. A narrow one is the least of which a tag's reach touches at most two. */
const WIDE_CELL = 2 ** 9;
const NARROW_CELL = 2 ** Math.ceil(Math.log2(2 * TAG_REACH));
/** Odd, with well mixed bits: one for each round after the first. */
const MULTIPLIERS = [0x9e3779b1, 0x85ebca6b, 0xc2b2ae35, 0x27d4eb2f, 0x165667b1, 0xd3a2646d];

/**
 * Finds the few tags of two lists that lie within TAG_REACH of a tag of the other list. Each round marks one side in a
 * bitmap and drops the other side's unmarked tags; then the sides swap. It may keep too many, never too few.
 */
export class Sieve {
  private readonly left: Survivors;
  private readonly right: Survivors;

  constructor(
    private readonly kernel: Kernel,
    private readonly leftTags: Tags,
    private readonly rightTags: Tags,
  ) {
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

    this.round(left, right, WIDE_CELL, 1, FIRST_BYTES_PER_TAG);
    for (let round = 0; round < MULTIPLIERS.length && left.count > 0 && right.count > 0; round++) {
      const [marking, tested] = round % 2 === 0 ? [right, left] : [left, right];
      this.round(marking, tested, NARROW_CELL, MULTIPLIERS[round], LATER_BYTES_PER_TAG);
    }
    if (left.count === 0 || right.count === 0) return null;
    return [this.kernel.view(left.places, left.count), this.kernel.view(right.places, right.count)];
  }

  private round(marking: Survivors, tested: Survivors, cell: number, multiplier: number, bytesPerTag: number): void {
    const { exports } = this.kernel;
    const { tags, places, count, keptTags, keptPlaces } = tested;
    const wanted = 2 ** Math.ceil(Math.log2(marking.count * bytesPerTag));
    const mapBytes = Math.max(LEAST_MAP_BYTES, Math.min(MOST_MAP_BYTES, wanted));
    exports.mark(marking.tags, marking.count, TAG_REACH, -cell, multiplier, mapBytes);
    tested.count = exports.keepMarked(tags, places, count, -cell, multiplier, mapBytes, keptTags, keptPlaces);
    tested.tags = keptTags;
    tested.places = keptPlaces;
  }
}

function restart(survivors: Survivors, { tags, count }: Tags): void {
  survivors.tags = tags;
  survivors.places = 0;
  survivors.count = count;
}
