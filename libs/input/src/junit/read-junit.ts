import { InputError } from '../input-error.js';
import { isAmount } from '../items/amounts.js';
import { NO_PLACES, tallyOf, without, type SignedItems } from '../items/given-items.js';
import { toReading, writtenValues } from '../items/to-reading.js';
import type { ReadingOptions } from '../options.js';
import type { Reading } from '../reading.js';
import { quoted } from '../wording.js';
import { eachTestCase, type TestCase } from './test-cases.js';

type Per = NonNullable<ReadingOptions['per']>;

const GO_SUBTEST = /^(?:Test|Fuzz|Example)\w*\//;
/** What stands in for an attribute that a runner does not write. */
const FALLBACKS = { class: ['class', 'suite'], file: ['file', 'class', 'suite'], suite: ['suite', 'class'] } as const;

/** Jest repeats the name as the class, and Mocha puts the class inside it. */
function idOf({ name, class: owner }: TestCase): string {
  if (owner === '' || name.startsWith(owner) || name.endsWith(` ${owner}`)) return name;
  return `${owner}${/[/\\]/.test(owner) && /\.\w{1,4}$/.test(owner) ? '::' : '.'}${name}`;
}

/** Go counts a subtest's time in its parent's too, unless they run side by side. So a test takes the greater of the two. */
function withoutSubtests(
  tests: SignedItems,
  parentIds: ReadonlyMap<number, string>,
  positions: ReadonlyMap<string, number>,
): { items: SignedItems; folded: number[] } {
  const values = [...tests.values];
  const sums = new Map<number, bigint>();
  const folded: number[] = [];
  // The deepest come first, so that each is settled before it is added to its parent.
  for (const [position, parentId] of [...parentIds].sort(([, one], [, other]) => other.length - one.length)) {
    const parent = positions.get(parentId);
    if (parent === undefined) continue;
    const sum = (sums.get(parent) ?? 0n) + values[position];
    sums.set(parent, sum);
    if (sum > values[parent]) values[parent] = sum;
    folded.push(position);
  }
  return { items: without({ ...tests, values }, folded), folded: folded.sort((one, other) => one - other) };
}

function summedByLabel(tests: SignedItems): SignedItems {
  const sums = new Map<string | null, bigint>();
  tests.labels?.forEach((label, position) => sums.set(label, (sums.get(label) ?? 0n) + tests.values[position]));
  return { ...tests, ...NO_PLACES, values: [...sums.values()], labels: [...sums.keys()] };
}

function checkOptions(options: ReadingOptions): void {
  const field = (['column', 'sheet'] as const).find((name) => options[name] !== undefined);
  if (field === undefined) return;
  throw new InputError(
    `${field} is set, but a test report has none. Set per=file, per=class or per=suite to add tests up.`,
    { field },
  );
}

/** Reads a JUnit report: an item for each test, or for each class, file or suite the sum of its tests. */
export function readJunit(xml: string, options: ReadingOptions, warnings: string[]): Reading {
  checkOptions(options);
  const per: Per = options.per ?? 'test';
  const [cells, labels, untimed]: [string[], (string | null)[], number[]] = [[], [], []];
  const [parentIds, goPositions] = [new Map<number, string>(), new Map<string, number>()];
  let standIn: string | undefined;
  eachTestCase(xml, (test) => {
    const position = cells.length;
    if (test.time === '') untimed.push(position);
    else if (!isAmount(test.time)) {
      const message = `The time ${quoted(test.time)} of the test ${quoted(idOf(test))} is not a number.`;
      throw new InputError(message, { field: 'items', item: position });
    }
    const field = per === 'test' ? undefined : FALLBACKS[per].find((each) => test[each] !== '');
    if (field !== per) standIn ??= field;
    cells.push(test.time || '0');
    labels.push((field ? test[field] : idOf(test)) || null);
    if (!GO_SUBTEST.test(`${test.name}/`)) return;
    goPositions.set(`${test.class} ${test.name}`, position);
    if (GO_SUBTEST.test(test.name)) parentIds.set(position, `${test.class} ${test.name.replace(/\/[^/]*$/, '')}`);
  });

  if (standIn) warnings.push(`The report names no ${per} for some tests, so their ${standIn} stands for it.`);
  warnings.push(...tallyOf(NO_PLACES, untimed).warnings('Counted', 'test', ' with no time as 0'));
  const tests = writtenValues({ cells, labels, ...NO_PLACES }, 'certain', options, warnings);
  const { items, folded } = withoutSubtests(tests, parentIds, goPositions);
  warnings.push(...tallyOf(NO_PLACES, folded).warnings('Counted', 'subtest', ' in the time of a parent test'));
  const summed = per === 'test' ? items : summedByLabel(items);
  if (summed.values.length === 1 && items.values.length > 1) {
    const message = `All the tests are in one ${per}, and at least two items are needed. Set per to something smaller.`;
    throw new InputError(message, { field: 'per' });
  }
  const kept = options.labelColumn?.toLowerCase() === 'none' ? { ...summed, labels: null } : summed;
  return toReading({ ...kept, measure: { unit: tests.measure?.unit ?? 's' } }, { format: 'junit' }, options, warnings);
}
