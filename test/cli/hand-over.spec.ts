import { pathToFileURL } from 'node:url';
import { costOf, fraction, Instance, openingStage, type Goal } from '@ssr/solver';
import { searchInline } from '../../libs/local/src/inline-search.js';
import { SearchState } from '../../libs/local/src/search-state.js';
import { validate } from '../../libs/solver/src/testing/index.js';
import { builtFile } from '../support/index.js';
import { denseItems } from './support.js';

const { ThreadSearch } = await import(pathToFileURL(builtFile('libs/local/src/thread-search.js')).href);

const sizing = { threads: 2, taskSeconds: 0.002 };
const goals = {
  ratio: { problem: 'ratio', algorithm: 'auto', epsilon: fraction(0n, 1n) },
  partition: { problem: 'partition', algorithm: 'auto', epsilon: fraction(0n, 1n) },
  paper: { problem: 'ratio', algorithm: 'paper-exact', epsilon: fraction(1n, 10n ** 20n) },
} satisfies Record<string, Goal>;

function inline(values: bigint[], goal: Goal, shouldStop: (state: SearchState) => boolean) {
  const state = new SearchState(openingStage(values.length), goal.epsilon);
  searchInline(new Instance(values, goal), state, sizing, {
    shouldHandOver: () => false,
    shouldStop: () => shouldStop(state),
  });
  return state;
}

describe.each([
  ['ratio', 35],
  ['partition', 44],
  ['paper', 13],
] as const)('%s, %d items', (name, count) => {
  const [values, goal] = [denseItems(count), goals[name]];
  let whole: SearchState;
  beforeAll(() => void (whole = inline(values, goal, () => false)));

  it.each([
    ['in the opening', () => true],
    ['in mid-stage', ({ tasksDone, isStageDone }: SearchState) => tasksDone > 0 && !isStageDone],
    ['between stages', ({ isStageDone }: SearchState) => isStageDone],
  ])('proves the same optimum when threads take over %s', async (_, shouldStop) => {
    const state = inline(values, goal, shouldStop);
    expect(state.isSettled).toBe(false);
    const search = new ThreadSearch(new Instance(values, goal), state, sizing);
    await search.run().finally(() => search.close());
    expect(validate(values, goal, state.findings, costOf(whole.findings.best!)).isOptimal).toBe(true);
    // Only the paper's stages are the same whatever is found first.
    if (name === 'paper') expect(state.progress.subjobsDone).toBe(whole.progress.subjobsDone);
  });
});
