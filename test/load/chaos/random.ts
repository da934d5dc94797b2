import { createHash } from 'node:crypto';

export type Random = ReturnType<typeof seeded>;

/** The same choices for the same name. */
export function seeded(name: string) {
  let count = 0;
  const fraction = () => createHash('sha256').update(`${name} ${count++}`).digest().readUInt32BE() / 2 ** 32;
  /** Both ends included. */
  const between = (least: number, most: number) => least + Math.floor(fraction() * (most - least + 1));
  return { between, pick: <Value>(values: readonly Value[]) => values[between(0, values.length - 1)] };
}
