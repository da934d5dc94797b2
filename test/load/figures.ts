import type { Job } from '@ssr/contract';

/** Prints a figure. A missed target makes the run exit with 1. */
export function report(what: string, value: number, unit: string, target: { atMost?: number; atLeast?: number } = {}) {
  const { atMost, atLeast } = target;
  const isMet = value <= (atMost ?? Infinity) && value >= (atLeast ?? -Infinity);
  const goal = atMost === undefined ? (atLeast === undefined ? '' : `at least ${atLeast}`) : `at most ${atMost}`;
  const figure = `${Number.isInteger(value) ? value : Number(value.toPrecision(3))} ${unit}`;
  console.log(`  ${what.padEnd(58)}${figure.padEnd(14)}${goal && `${goal}: ${isMet ? 'met' : 'MISSED'}`}`.trimEnd());
  if (!isMet) process.exitCode = 1;
}

export function quantile(values: number[], fraction: number) {
  return values.toSorted((a, b) => a - b)[Math.ceil(fraction * values.length) - 1];
}

export async function millisecondsOf(work: () => Promise<unknown>) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** Times `work` again and again, one after another. */
export async function sample(count: number, work: () => Promise<unknown>) {
  const times: number[] = [];
  while (times.length < count) times.push(await millisecondsOf(work));
  return times;
}

export async function infoField(redis: { info(): Promise<string> }, name: string) {
  return Number(new RegExp(`^${name}:(.*)`, 'm').exec(await redis.info())![1]);
}

/** Whether a job is past its first, short stages. */
export function hasWorkForAWhile({ progress }: Job) {
  return progress.subjobsTotal - progress.subjobsDone >= 8;
}
