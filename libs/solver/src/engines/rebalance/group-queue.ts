/** A heap of groups, greatest key first. */
export class GroupQueue {
  size = 0;
  private readonly groups: Int32Array;
  private readonly keys: Float64Array;

  constructor(groupCount: number) {
    this.groups = new Int32Array(groupCount);
    this.keys = new Float64Array(groupCount);
  }

  get first(): number {
    return this.groups[0];
  }

  refill(keyOf: (group: number) => number): void {
    this.size = 0;
    for (let group = 0; group < this.groups.length; group++) this.push(group, keyOf(group));
  }

  push(group: number, key: number): void {
    let hole = this.size++;
    for (; hole > 0 && this.keys[(hole - 1) >> 1] < key; hole = (hole - 1) >> 1) this.move((hole - 1) >> 1, hole);
    this.groups[hole] = group;
    this.keys[hole] = key;
  }

  pop(): number {
    const { first } = this;
    this.move(--this.size, 0);
    this.rekeyFirst(this.keys[0]);
    return first;
  }

  rekeyFirst(key: number): void {
    const { first, keys, size } = this;
    let hole = 0;
    for (let child = 1; child < size; child = 2 * hole + 1) {
      if (child + 1 < size && keys[child + 1] > keys[child]) child++;
      if (keys[child] <= key) break;
      this.move(child, hole);
      hole = child;
    }
    this.groups[hole] = first;
    keys[hole] = key;
  }

  private move(from: number, to: number): void {
    this.groups[to] = this.groups[from];
    this.keys[to] = this.keys[from];
  }
}
