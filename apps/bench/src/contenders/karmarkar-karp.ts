import { ascending, claim, type Claim } from './contender.js';

/** Partition by differencing: the two largest numbers go to opposite sides, and their difference takes their place. */
export function karmarkarKarp(values: readonly bigint[]): Claim {
  const left = [...values];
  // A list in descending order is a heap already.
  const heap = ascending(values).reverse();
  const opposites: [larger: number, smaller: number][] = [];
  while (heap.length > 1) {
    const larger = heap[0];
    const [last] = heap.splice(-1);
    sink(heap, left, last);
    const smaller = heap[0];
    left[larger] -= left[smaller];
    sink(heap, left, larger);
    opposites.push([larger, smaller]);
  }
  const isHeavy = values.map(() => true);
  for (const [larger, smaller] of opposites.reverse()) isHeavy[smaller] = !isHeavy[larger];
  const side = (wanted: boolean): number[] => [...values.keys()].filter((index) => isHeavy[index] === wanted);
  return claim({ heavy: side(true), light: side(false) }, 'none');
}

/** Replaces the top of the heap by `entry`. */
function sink(heap: number[], keys: readonly bigint[], entry: number): void {
  let place = 0;
  for (let child = 1; child < heap.length; place = child, child = 2 * child + 1) {
    if (child + 1 < heap.length && keys[heap[child + 1]] > keys[heap[child]]) child++;
    if (keys[heap[child]] <= keys[entry]) break;
    heap[place] = heap[child];
  }
  heap[place] = entry;
}
