import type { Findings } from './findings.js';
import type { StoredFraction } from './fraction.js';

/** The kinds of stage that every release can run. */
export const FORMAT_1_KINDS: readonly string[] = [
  ...['opening', 'merge-tree', 'probe', 'batch', 'sweep', 'table', 'kellerer'],
  ...['iterations', 'bins', 'partition'],
];

/** Findings as stored format 1 has them: always two groups, whose members are written `h` and `l`. */
export interface Format1Findings {
  readonly best: {
    readonly heavySum: string;
    readonly lightSum: string;
    readonly members: string;
    readonly heavyCount: number;
    readonly lightCount: number;
  } | null;
  readonly lowerBound: StoredFraction;
}

/** For a goal with no grouping, and the effort `proof`. */
export function toFormat1({ best, lowerBound }: Findings): Format1Findings {
  if (!best) return { best, lowerBound };
  const [[heavySum, lightSum], [heavyCount, lightCount]] = [best.sums, best.counts];
  const members = best.members.replaceAll('a', 'h').replaceAll('b', 'l');
  return { best: { heavySum, lightSum, members, heavyCount, lightCount }, lowerBound };
}

export function fromFormat1({ best, lowerBound }: Format1Findings): Findings {
  if (!best) return { best, lowerBound };
  const sums = [best.heavySum, best.lightSum] as const;
  const members = best.members.replaceAll('h', 'a').replaceAll('l', 'b');
  return { best: { sums, counts: [best.heavyCount, best.lightCount], members, cost: sums }, lowerBound };
}
