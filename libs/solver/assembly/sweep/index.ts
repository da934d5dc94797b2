// The inner loops of the band sweep, in AssemblyScript with SIMD. They only filter: each pair of sums that they let
// through is checked exactly, so all that matters for a right answer is that they lose no close pair.

import { MAP, MOST_MAP_BYTES } from './sieve';

export { fillBand, nextOuter, nextSkip } from './fill-band';
export { keepMarked, mark } from './sieve';

/** The first address that the host may use. */
export function heapBase(): usize {
  return MAP + MOST_MAP_BYTES;
}
