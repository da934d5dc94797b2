import { loadFraction, type Fraction, type StoredFraction } from './fraction.js';

/** Disjoint groups with positive sums, in a form that is small and survives JSON. */
export interface Answer {
  /** In the request's order. A request without a grouping gets two groups, the heavier first. */
  readonly sums: readonly string[];
  readonly counts: readonly number[];
  /** The items' positions in the input; see `packGroups`. */
  readonly members: string;
  /** See `costOfSums`. */
  readonly cost: StoredFraction;
}

export function costOf({ cost }: Answer): Fraction {
  return loadFraction(cost);
}

const PIECE_POSITIONS = 4096;
const LETTERS = 26;
const [DIGIT_0, UPPER_A, LOWER_A] = [48, 65, 97];

/** A number in base 26, whose last letter alone is in lower case: a, b, … z, Ba, Bb, … */
function nameOf(group: number, firstLetter = LOWER_A): string {
  const rest = Math.floor(group / LETTERS);
  return (rest > 0 ? nameOf(rest, UPPER_A) : '') + String.fromCharCode(firstLetter + (group % LETTERS));
}

/**
 * Writes the members in order, each as the count of positions skipped before it (left out when 0) and its group's name:
 * {2} and {0, 1, 40} give "bba37b". A million members take a megabyte or two, and two take a few bytes.
 */
export function packGroups(groups: readonly (readonly number[])[]): string {
  const last = groups.reduce((most, positions) => positions.reduce((a, b) => Math.max(a, b), most), 0);
  const places = placesOf(groups, last + 1);
  const names = groups.map((_, group) => nameOf(group));
  const pieces: string[] = [];
  // Short lists of parts die young, and stay in the cache.
  for (let start = 0, next = 0; start <= last; start += PIECE_POSITIONS) {
    const parts: string[] = [];
    for (let position = start; position < start + PIECE_POSITIONS && position <= last; position++) {
      if (places[position] < 0) continue;
      if (position > next) parts.push(String(position - next));
      parts.push(names[places[position]]);
      next = position + 1;
    }
    pieces.push(parts.join(''));
  }
  return pieces.join('');
}

/** The group of each position, or −1. */
export function placesOf(groups: readonly (readonly number[])[], positionCount: number): Int16Array {
  const places = new Int16Array(positionCount).fill(-1);
  groups.forEach((positions, group) => {
    for (const position of positions) {
      if (places[position] >= 0) throw new Error(`Item ${position} is in an answer twice.`);
      places[position] = group;
    }
  });
  return places;
}

/** The positions of each group's items in the input, ascending. */
export function groupsOf({ members, sums }: Pick<Answer, 'members' | 'sums'>): number[][] {
  const groups = sums.map((): number[] => []);
  let [position, skipped, group] = [-1, 0, 0];
  for (let at = 0; at < members.length; at++) {
    const code = members.charCodeAt(at);
    if (code < UPPER_A) skipped = 10 * skipped + code - DIGIT_0;
    else if (code < LOWER_A) group = LETTERS * group + code - UPPER_A;
    else {
      position += skipped + 1;
      groups[LETTERS * group + code - LOWER_A].push(position);
      skipped = group = 0;
    }
  }
  return groups;
}
