import { pathToFileURL } from 'node:url';
import { fraction, Instance, openingStage, type Goal } from '@ssr/solver';
import { searchInline } from '../../libs/local/src/inline-search.js';
import { SearchState } from '../../libs/local/src/search-state.js';
import { validate } from '../../libs/solver/src/testing/index.js';
import { builtFile } from '../support/index.js';
import { denseItems } from './support.js';

const { ThreadSearch } = await import(pathToFileURL(builtFile('libs/local/src/thread-search.js')).href);

const values = denseItems(11);
const sizing = { threads: 2, taskSeconds: 1e-5 };

/** Searches on this thread until it has been asked `chances` times whether to stop. */
function searchFor(goal: Goal, chances: number) {
  const state = new SearchState(openingStage(values.length), goal.epsilon);
  let asked = 0;
  searchInline(new Instance(values, goal), state, sizing, () => ++asked > chances);
  return { state, asked };
}

describe.each<Goal>([
  { problem: 'ratio', algorithm: 'auto', epsilon: fraction(0n, 1n) },
  { problem: 'partition', algorithm: 'auto', epsilon: fraction(0n, 1n) },
  { problem: 'ratio', algorithm: 'paper-exact', epsilon: fraction(1n, 10n ** 20n) },
])('$problem by $algorithm', (goal) => {
  it.each([0, 0.3, 0.9])('proves the optimum when threads take over %d of the way through', async (share) => {
    const whole = searchFor(goal, Infinity);
    const { state } = searchFor(goal, Math.floor(share * whole.asked));
    const search = new ThreadSearch(values, goal, state, sizing);
    await search.run().finally(() => search.close());
    expect(validate(values, goal, state.findings).isOptimal).toBe(true);
  });
});

it('runs every task once, wherever the threads take over', async () => {
  const goal: Goal = { problem: 'ratio', algorithm: 'paper-exact', epsilon: fraction(1n, 10n ** 20n) };
  const whole = searchFor(goal, Infinity);
  const { state } = searchFor(goal, Math.floor(whole.asked / 2));
  const handedOverAt = state.progress.subjobsDone;
  const search = new ThreadSearch(values, goal, state, sizing);
  await search.run().finally(() => search.close());
  expect(handedOverAt).toBeGreaterThan(1);
  expect(state.progress.subjobsDone).toBeGreaterThan(handedOverAt);
  expect(state.progress.subjobsDone).toBe(whole.state.progress.subjobsDone);
});
