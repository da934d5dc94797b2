/** Lets a bounded number of steps onto threads, in the order of asking. */
export class ThreadSlots {
  private readonly waiting = new Set<() => void>();

  constructor(private free: number) {}

  /** Null, with nothing run, if no slot came free within `patienceMs`. */
  async use<Value>(patienceMs: number, work: () => Promise<Value>): Promise<Value | null> {
    if (this.free > 0) this.free--;
    else if (!(await this.waitForSlot(patienceMs))) return null;
    try {
      return await work();
    } finally {
      const next = this.waiting.values().next().value;
      if (next) next();
      else this.free++;
    }
  }

  private waitForSlot(patienceMs: number): Promise<boolean> {
    return new Promise((resolve) => {
      const settle = (hasSlot: boolean): void => {
        clearTimeout(timer);
        this.waiting.delete(admit);
        resolve(hasSlot);
      };
      const admit = (): void => settle(true);
      const timer = setTimeout(settle, patienceMs, false);
      this.waiting.add(admit);
    });
  }
}
