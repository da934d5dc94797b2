import { evenRange, headRange, NO_RULES, type Goal, type Grouping, type ItemRules } from './goal.js';

/** Rules that no answer can keep. */
export interface Conflict {
  readonly field: 'groups' | 'sizes' | 'group' | 'together' | 'spread';
  readonly message: string;
}

/** How a message speaks of the item at a position, and of the text of its rule. */
export interface Naming {
  item(position: number): string;
  text?(rule: 'together' | 'spread', position: number): string;
}

/** Items that must share a group: a party, or all that is pinned to one group. */
interface Company {
  readonly name: () => string;
  readonly field: 'group' | 'together';
  readonly positions: number[];
}

interface Request {
  readonly values: readonly bigint[];
  readonly goal: Goal;
  readonly grouping: Grouping;
  readonly rules: ItemRules;
  readonly naming: Naming;
}

const BY_POSITION: Naming = { item: (position) => `item ${position + 1}` };

/** The first conflict that counting shows, in linear time. Whether anything fits beyond that is the search's to say. */
export function findConflict(
  values: readonly bigint[],
  goal: Goal,
  rules = NO_RULES,
  naming = BY_POSITION,
): Conflict | null {
  if (!goal.grouping) return null;
  const request = { values, goal, grouping: goal.grouping, rules, naming };
  return countConflict(request) ?? pinConflict(request) ?? companyConflict(request) ?? seatConflict(request);
}

function countConflict({ values, goal, grouping: { count, sizes } }: Request): Conflict | null {
  const positive = values.reduce((known, value) => known + Number(value > 0n), 0);
  if (positive < count) {
    const items = positive < values.length ? 'items above zero' : 'items';
    return { field: 'groups', message: `groups is ${count}, but there are only ${positive} ${items}.` };
  }
  if (sizes === null || sizes === 'equal') return null;
  const seats = sizes.reduce((total, size) => total + size);
  if (seats === values.length || (seats < values.length && goal.problem === 'ratio')) return null;
  const advice = seats < values.length ? ' To leave items out, set problem to ratio.' : '';
  return { field: 'sizes', message: `sizes add up to ${seats}, but there are ${values.length} items.${advice}` };
}

function pinConflict(request: Request): Conflict | null {
  const { rules, grouping, naming } = request;
  const pins = rules.group;
  if (!pins) return null;
  const pinnedOfParty = new Map<number, number>();
  for (let position = 0; position < pins.length; position++) {
    if (pins[position] === 0) continue;
    if (pins[position] > grouping.count) {
      const message = `group pins ${naming.item(position)} to group ${pins[position]}, but there are only ${grouping.count} groups.`;
      return { field: 'group', message };
    }
    const party = rules.together?.[position];
    if (!party) continue;
    const other = pinnedOfParty.get(party) ?? position;
    pinnedOfParty.set(party, other);
    if (pins[other] === pins[position]) continue;
    const [one, two] = [other, position].map((each) => `${naming.item(each)} to group ${pins[each]}`);
    return {
      field: 'together',
      message: `${partyName(request, position)} must share a group, but group pins ${one} and ${two}.`,
    };
  }
  return null;
}

function companyConflict(request: Request): Conflict | null {
  const { values, goal, grouping } = request;
  const { pinned, parties, loose } = companiesOf(request);
  const seatsOf = (group: number): number => headRange(grouping, goal.problem, values.length, group)[1];
  const mostSeats = Math.max(...pinned.map((_, group) => seatsOf(group)));
  const spreadCounts = tally(request.rules.spread ?? []);
  // Where items may be left out, so may a party that fits nowhere.
  for (const [index, company] of (goal.problem === 'partition' ? [...pinned, ...parties] : pinned).entries()) {
    const [heads, seats] = [company.positions.length, index < pinned.length ? seatsOf(index) : mostSeats];
    if (heads > seats) {
      const room = index < pinned.length ? `it has room for ${seats}` : `no group has room for more than ${seats}`;
      return { field: company.field, message: `${company.name()} has ${heads} items, but by sizes ${room}.` };
    }
    const conflict = spreadConflict(request, company, spreadCounts);
    if (conflict) return conflict;
  }
  const fillers =
    loose + [...pinned, ...parties].filter(({ positions }) => positions.some((p) => values[p] > 0n)).length;
  if (fillers >= grouping.count) return null;
  const message = `groups is ${grouping.count}, but together and group leave only ${fillers} that can have a sum above zero.`;
  return { field: 'groups', message };
}

function spreadConflict(request: Request, company: Company, counts: Map<number, number>): Conflict | null {
  const { rules, grouping, naming } = request;
  const { spread } = rules;
  if (!spread) return null;
  for (const [text, count] of tally(company.positions.map((position) => spread[position]))) {
    const all = counts.get(text) ?? 0;
    const [, most] = evenRange(all, grouping.count);
    if (count <= most) continue;
    const position = spread.indexOf(text);
    const which = naming.text ? `marked ${naming.text('spread', position)}` : `like ${naming.item(position)}`;
    const message = `${company.name()} has ${count} of the ${all} items ${which}, but spread allows each of ${grouping.count} groups at most ${most}.`;
    return { field: 'spread', message };
  }
  return null;
}

/** In a partition, spread gives every group its part of each text, which a size may have no room for or fall short of. */
function seatConflict({ goal, grouping: { count, sizes }, rules }: Request): Conflict | null {
  if (!rules.spread || !sizes || sizes === 'equal' || goal.problem !== 'partition') return null;
  let [fewest, most] = [0, rules.spread.length];
  for (const all of tally(rules.spread).values()) {
    const [least, greatest] = evenRange(all, count);
    fewest += least;
    most -= all - greatest;
  }
  const group = sizes.findIndex((size) => size < fewest || size > most);
  if (group < 0) return null;
  const limit = sizes[group] < fewest ? `at least ${fewest}` : `at most ${most}`;
  return {
    field: 'spread',
    message: `spread gives each group ${limit} items, but by sizes group ${group + 1} has ${sizes[group]}.`,
  };
}

/** A party with a pinned item counts as pinned. `loose` counts the positive items with neither rule. */
function companiesOf(request: Request): { pinned: Company[]; parties: Company[]; loose: number } {
  const { values, grouping, rules } = request;
  const pinned = Array.from({ length: grouping.count }, (_, group): Company => {
    return { name: () => `What is pinned to group ${group + 1}`, field: 'group', positions: [] };
  });
  const partyPins = new Map<number, number>();
  rules.together?.forEach((party, position) => {
    if (party && rules.group?.[position]) partyPins.set(party, rules.group[position]);
  });
  const parties = new Map<number, Company>();
  let loose = 0;
  values.forEach((value, position) => {
    const party = rules.together?.[position] ?? 0;
    const pin = partyPins.get(party) ?? rules.group?.[position];
    if (pin) pinned[pin - 1].positions.push(position);
    else if (!party) loose += Number(value > 0n);
    else if (parties.has(party)) parties.get(party)?.positions.push(position);
    else parties.set(party, { name: () => partyName(request, position), field: 'together', positions: [position] });
  });
  return { pinned, parties: [...parties.values()], loose };
}

function partyName({ naming }: Request, position: number): string {
  return `The party ${naming.text ? naming.text('together', position) : `of ${naming.item(position)}`} (together)`;
}

/** How often each number but 0 occurs. */
function tally(numbers: Iterable<number>): Map<number, number> {
  const counts = new Map<number, number>();
  for (const number of numbers) if (number !== 0) counts.set(number, (counts.get(number) ?? 0) + 1);
  return counts;
}
