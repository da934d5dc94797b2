import { createRequire } from 'node:module';

type Greedy = (numbers: number[], groupCount: number) => number[][];

/** The npm package: each number, from the greatest, goes to the group with the least sum. */
export function loadGreedy(): Greedy {
  return createRequire(import.meta.url)('greedy-number-partitioning') as Greedy;
}

/** The package gives numbers back, not positions. */
export function positionsOf(values: readonly bigint[], groups: readonly (readonly number[])[]): number[][] {
  const unused = new Map<number, number[]>(values.map((value) => [Number(value), []]));
  values.forEach((value, position) => unused.get(Number(value))?.push(position));
  return groups.map((numbers) => numbers.map((number) => unused.get(number)?.pop() ?? -1));
}
