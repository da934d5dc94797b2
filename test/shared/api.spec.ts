import { readFileSync } from 'node:fs';
import { startServer, type Api } from '../api/support.js';
import { cleanUp } from '../support/index.js';

const shared = (path: string) => readFileSync(new URL(`../../../shared/${path}`, import.meta.url));

let api: Api;
beforeAll(async () => (api = await startServer('serve', { SSR_THREADS: '2' })));
afterAll(cleanUp);

/** Adds both sides up again from the values as given. */
function sumsOf({ heavy, light }, values: string[]) {
  const indices = [...heavy.items, ...light.items].map(({ index }) => index);
  expect(new Set(indices).size).toBe(indices.length);
  return [heavy, light].map(({ items }) => items.reduce((sum, { index }) => sum + BigInt(values[index]), 0n));
}

function expectEqualSums({ status, result }, values: string[]) {
  expect({ status, ...result }).toMatchObject({ status: 'completed', ratio: '1', guarantee: 'optimal' });
  const [heavy, light] = sumsOf(result, values);
  expect([String(heavy), heavy > 0n]).toEqual([String(light), true]);
}

describe('through the API at ε = 0', () => {
  it('finds two groups of states with equal populations', async () => {
    const file = shared('files/us_apportionment_population_2020.csv');
    const job = await api.solve(file, '&epsilon=0');
    expect(job.input).toMatchObject({ count: 50, total: '331108434' });
    expectEqualSums(job, String(file).match(/\d{6,}/g));
  });

  it('finds equal sums in every case of Code Jam\'s "Equal Sums"', async () => {
    const [count, ...cases] = String(shared('files/codejam_equal_sums_small.txt')).trim().split(/\r?\n/);
    expect(cases).toHaveLength(Number(count));
    for (const line of cases) {
      const items = line.trim().split(/\s+/).slice(1);
      expectEqualSums(await api.solve({ items, epsilon: 0 }), items);
    }
  });

  it('proves the recorded optimum of dense-40 from several subjobs', async () => {
    const file = shared('instances/dense-40.txt');
    const { result, progress } = await api.solve(file, '&epsilon=0');
    const recorded = JSON.parse(String(shared('instances/expected.json'))).find(({ name }) => name === 'dense-40');
    const [heavy, light] = sumsOf(result, String(file).trim().split(/\s+/));
    expect(result.guarantee).toBe('optimal');
    expect(String(heavy * BigInt(recorded.light))).toBe(String(light * BigInt(recorded.heavy)));
    expect(progress.subjobsDone).toBeGreaterThan(2);
  });
});
