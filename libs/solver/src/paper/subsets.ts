/** The members of the subset `mask`, in which bit i stands for the item `first` + i. */
export function membersOf(mask: number, first: number): number[] {
  const members: number[] = [];
  for (let index = first; mask !== 0; index++, mask >>>= 1) if (mask & 1) members.push(index);
  return members;
}

/**
 * The subset at `place` in a fixed shuffle of all subsets of `count` items; an odd factor permutes the masks.
 * Any stretch of the shuffle mixes small subsets with large ones, so slices of equal length take equal time.
 */
export function shuffledMask(place: number, count: number): number {
  return Math.imul(place, 0x9e3779b1) & ((1 << count) - 1);
}
