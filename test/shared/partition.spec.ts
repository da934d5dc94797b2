import { readFileSync } from 'node:fs';
import { solve } from '../../dist/libs/library/src/index.js';

// Instances and optimal differences published in arnaud-m/partition (MIT).
const cases = JSON.parse(
  readFileSync(new URL('../../../shared/files/malapert_partition.json', import.meta.url), 'utf8'),
);

it.each([
  ['auto', 0],
  // No two ratios of these instances are this close, so only the optimum is within it.
  ['paper-exact', 1e-9],
])('matches all 320 published optima by %s', async (algorithm, epsilon) => {
  expect(cases).toHaveLength(320);
  for (const { items, difference } of cases) {
    const result = await solve({ items, problem: 'partition', algorithm, epsilon });
    expect(result).toMatchObject({ difference: String(difference), guarantee: 'optimal' });
    expect(result.heavy.count + result.light.count).toBe(items.length);
  }
});
