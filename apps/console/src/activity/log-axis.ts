/** An axis over exponents of ten, with ends on its ticks. */
export interface LogAxis {
  readonly ticks: number[];
  /** From 0 at the lowest tick to 1 at the highest. */
  readonly place: (exponent: number) => number;
}

const STEPS = [1, 2, 3, 5, 10, 20, 30, 50, 100, 200, 300, 500, 1000];

/** The finest axis that holds all of `exponents` in at most `mostTicks` ticks, which must be 3 or more. */
export function logAxis(exponents: number[], mostTicks: number): LogAxis {
  const [least, most] = exponents.length > 0 ? [Math.min(...exponents), Math.max(...exponents)] : [0, 0];
  const stepsOver = (step: number): number => Math.max(1, Math.ceil(most / step) - Math.floor(least / step));
  const step = STEPS.find((candidate) => stepsOver(candidate) < mostTicks) ?? STEPS[STEPS.length - 1];
  const first = step * Math.floor(least / step);
  const count = stepsOver(step);
  return {
    ticks: Array.from({ length: count + 1 }, (_, tick) => first + tick * step),
    place: (exponent) => (exponent - first) / (count * step),
  };
}
