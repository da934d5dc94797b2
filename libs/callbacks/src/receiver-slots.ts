const SLOTS_PER_PATH = 16;
export const SLOTS_PER_ORIGIN = 128;
const SHORTEST_WAIT_MS = 250;
/** Those turned away come back this far apart, so that a long line for a slow receiver costs little. */
const SPACING_MS = 10;

/**
 * Bounds a process's attempts under way for each origin, and for each path at it. An attempt that finds no slot does
 * not wait here, so a slow receiver takes up nothing that another needs.
 */
export class ReceiverSlots {
  private readonly lanes = new Map<string, { taken: number; lastReturnAt: number }>();

  /** Gives the function that frees the slot, or else the time at which to ask again. */
  take({ origin, pathname }: URL): (() => void) | number {
    const limits = new Map([
      [origin + pathname, SLOTS_PER_PATH],
      [origin, SLOTS_PER_ORIGIN],
    ]);
    for (const [name, limit] of limits) {
      const lane = this.lanes.get(name);
      if (lane?.taken !== limit) continue;
      lane.lastReturnAt = Math.max(lane.lastReturnAt + SPACING_MS, Date.now() + SHORTEST_WAIT_MS);
      return lane.lastReturnAt;
    }
    const count = (change: number): void => {
      for (const name of limits.keys()) {
        const lane = this.lanes.get(name) ?? { taken: 0, lastReturnAt: 0 };
        lane.taken += change;
        if (lane.taken === 0) this.lanes.delete(name);
        else this.lanes.set(name, lane);
      }
    };
    count(1);
    return () => count(-1);
  }
}
