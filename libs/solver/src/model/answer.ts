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

const GROUP_BITS = 10;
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
  const marks = new Uint32Array(groups.reduce((count, group) => count + group.length, 0));
  let count = 0;
  groups.forEach((positions, group) => {
    for (const position of positions) marks[count++] = (position << GROUP_BITS) | group;
  });
  const names = groups.map((_, group) => nameOf(group));
  const parts: string[] = [];
  let next = 0;
  for (const mark of marks.sort()) {
    const position = mark >>> GROUP_BITS;
    if (position < next) throw new Error(`Item ${position} is in an answer twice.`);
    if (position > next) parts.push(String(position - next));
    parts.push(names[mark - (position << GROUP_BITS)]);
    next = position + 1;
  }
  return parts.join('');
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
