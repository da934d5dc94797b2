/** Sizes that trade time for memory, and change no optimum. Tests make them tiny, so that every edge is hit. */
export interface Tuning {
  /** Whether to try differencing, the merge tree and the fall-backs of Partition. Off, the sweep does all the work. */
  readonly shortcuts: boolean;
  /** Whether those include the search for a partition's coarse structure. */
  readonly coarse: boolean;
  /** When to use the lattice engines. `always` forces the enumeration on every scope that it can take. */
  readonly lattice: 'never' | 'if-cheaper' | 'always';
  /** The most iterations that share a sweep. The sweep below then costs 1/27 as much, and narrows the window. */
  readonly groupSize: number;
  /** The most entries of a top list that may still be extended. */
  readonly topListSize: number;
  /** The most entries of an inner and of an outer list. They bound a thread's memory. */
  readonly innerSize: number;
  readonly outerSize: number;
  /** How many sums of the left half make a band: few enough for its bitmap to stay in the cache. */
  readonly bandSize: number;
  /** The least mean number of sums that an outer entry has in a band, so that finding its run pays. */
  readonly runLength: number;
  /** How many sums of a band are held at once, at the least. */
  readonly bufferSize: number;
  /** How many survivors of the sieve are joined at once. */
  readonly joinSize: number;
}

export const TUNING: Tuning = {
  shortcuts: true,
  coarse: true,
  lattice: 'if-cheaper',
  groupSize: 6,
  topListSize: 2 ** 17,
  innerSize: 5_000_000,
  outerSize: 600_000,
  bandSize: 42_000,
  runLength: 32,
  bufferSize: 2 ** 18,
  joinSize: 2 ** 17,
};
