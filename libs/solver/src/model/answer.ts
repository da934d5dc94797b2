import { fraction, type Fraction } from './fraction.js';

/** Two disjoint subsets, as lists of numbers that stand for items. */
export interface Sides {
  readonly heavy: readonly number[];
  readonly light: readonly number[];
}

/** Two disjoint subsets with positive sums, in a form that is small and survives JSON. */
export interface Answer {
  readonly heavySum: string;
  readonly lightSum: string;
  /** The items' positions in the input; see `packSides`. */
  readonly members: string;
  readonly heavyCount: number;
  readonly lightCount: number;
}

export function ratioOf({ heavySum, lightSum }: Answer): Fraction {
  return fraction(BigInt(heavySum), BigInt(lightSum));
}

/**
 * Writes the members in order, each as the count of positions skipped before it (left out when 0) and a letter for its
 * side: heavy {2} and light {0, 1, 40} give "llh37l". A million members take a megabyte, and two take a few bytes.
 */
export function packSides({ heavy, light }: Sides): string {
  const marks = new Uint32Array(heavy.length + light.length);
  heavy.forEach((position, index) => (marks[index] = 2 * position + 1));
  light.forEach((position, index) => (marks[heavy.length + index] = 2 * position));
  const parts: string[] = [];
  let next = 0;
  for (const mark of marks.sort()) {
    const position = mark >>> 1;
    if (position < next) throw new Error(`Item ${position} is in an answer twice.`);
    if (position > next) parts.push(String(position - next));
    parts.push(mark & 1 ? 'h' : 'l');
    next = position + 1;
  }
  return parts.join('');
}

/** The positions of an answer's items in the input, ascending on each side. */
export function sidesOf({ members }: Pick<Answer, 'members'>): Sides {
  const heavy: number[] = [];
  const light: number[] = [];
  let position = -1;
  let skipped = 0;
  for (const character of members) {
    if (character === 'h' || character === 'l') {
      position += skipped + 1;
      skipped = 0;
      (character === 'h' ? heavy : light).push(position);
    } else {
      skipped = 10 * skipped + Number(character);
    }
  }
  return { heavy, light };
}
