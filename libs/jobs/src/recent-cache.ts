/** Keeps the values used last, up to a total size. The newest is kept whatever its size. */
export class RecentCache<Value> {
  private readonly entries = new Map<string, { value: Value; size: number }>();
  private size = 0;

  constructor(private readonly mostSize: number) {}

  get(key: string): Value | undefined {
    const entry = this.entries.get(key);
    if (entry) this.set(key, entry.value, entry.size);
    return entry?.value;
  }

  set(key: string, value: Value, size: number): void {
    this.delete(key);
    for (const oldest of this.entries.keys()) {
      if (this.size + size <= this.mostSize) break;
      this.delete(oldest);
    }
    this.entries.set(key, { value, size });
    this.size += size;
  }

  private delete(key: string): void {
    this.size -= this.entries.get(key)?.size ?? 0;
    this.entries.delete(key);
  }
}
