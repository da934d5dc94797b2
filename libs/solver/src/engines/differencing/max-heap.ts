/** A heap of indices into `values`, greatest value first. An index's value may change only while it is out of the heap. */
export class MaxHeap {
  size: number;
  private readonly indices: Uint32Array;
  /** Doubles decide nearly every comparison without a visit to the bigint. */
  private readonly estimates: Float64Array;

  /** @param values Ascending, so that reversed they are a heap already. */
  constructor(private readonly values: readonly bigint[]) {
    this.size = values.length;
    this.indices = new Uint32Array(this.size).map((_, slot) => this.size - 1 - slot);
    this.estimates = new Float64Array(this.size).map((_, slot) => Number(values[this.indices[slot]]));
  }

  /** In no order. */
  members(): number[] {
    return Array.from(this.indices.subarray(0, this.size));
  }

  pop(): number {
    const { indices, estimates } = this;
    const top = indices[0];
    const size = --this.size;
    let hole = 0;
    for (let child = 1; child < size; child = 2 * hole + 1) {
      if (child + 1 < size && this.isBelow(child, indices[child + 1], estimates[child + 1])) child++;
      this.move(child, hole);
      hole = child;
    }
    this.siftUp(hole, indices[size], estimates[size]);
    return top;
  }

  push(index: number): void {
    this.siftUp(this.size++, index, Number(this.values[index]));
  }

  private siftUp(hole: number, index: number, estimate: number): void {
    while (hole > 0 && this.isBelow((hole - 1) >> 1, index, estimate)) {
      this.move((hole - 1) >> 1, hole);
      hole = (hole - 1) >> 1;
    }
    this.indices[hole] = index;
    this.estimates[hole] = estimate;
  }

  private move(from: number, to: number): void {
    this.indices[to] = this.indices[from];
    this.estimates[to] = this.estimates[from];
  }

  private isBelow(slot: number, index: number, estimate: number): boolean {
    const own = this.estimates[slot];
    return own === estimate ? this.values[this.indices[slot]] < this.values[index] : own < estimate;
  }
}
