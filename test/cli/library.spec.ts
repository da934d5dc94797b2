import { pathToFileURL } from 'node:url';
import { builtFile, cleanUp } from '../support/index.js';
import { denseItems, ENDLESS, forbidding, runModule, SERVER_PACKAGES } from './support.js';

const { solve, InputError } = await import(pathToFileURL(builtFile('libs/library/src/index.js')).href);
const endless = { items: ENDLESS.split('\n'), epsilon: 0 };

afterEach(cleanUp);

it('solves numbers, strings, bigints and labelled items exactly', async () => {
  const solution = await solve({ items: [0.1, 0, '0.2', 7n, { label: 'C', value: 0.3 }] });
  expect(solution).toMatchObject({ ratio: '1', guarantee: 'optimal', difference: '0', heavy: { sum: '0.3' } });
  expect([...solution.heavy.items, ...solution.light.items]).toContainEqual({ index: 4, value: '0.3', label: 'C' });
  expect(solution.warnings).toEqual([expect.stringMatching(/zero/i)]);
});

it.each([
  [[1, 2, 3], {}, 'items'],
  [null, {}, 'items'],
  [{ items: [1, NaN] }, {}, 'items'],
  [{ items: [1, 2], epsilom: 0 }, {}, 'epsilom'],
  [{ items: [1, 2] }, { threads: 1.5 }, 'threads'],
])('rejects %j with %j for its %s', async (request, controls, field) => {
  const error = await solve(request, controls).catch((thrown: unknown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.details.field).toBe(field);
});

it('reports the end of even the shortest search', async () => {
  const reports: unknown[] = [];
  await solve({ items: [20, 25, 46] }, { onProgress: (progress: unknown) => reports.push(progress) });
  expect(reports.at(-1)).toMatchObject({ fraction: 1, etaSeconds: 0, result: { ratio: '1.0222222' } });
});

it('resolves with the best answer so far on an abort', async () => {
  const controller = new AbortController();
  const ratios: number[] = [];
  const onProgress = ({ result }: { result: { ratio: string } }) => {
    if (ratios.push(Number(result.ratio)) === 5) controller.abort();
  };
  const { guarantee, ratio } = await solve(endless, { signal: controller.signal, onProgress });
  expect(guarantee).toBe('none');
  expect(ratios).toEqual(ratios.toSorted((a, b) => b - a));
  expect(Number(ratio)).toBe(ratios.at(-1));
});

it('has an answer even if it is aborted before it starts', async () => {
  const { heavy, light } = await solve(endless, { signal: AbortSignal.abort() });
  expect(BigInt(heavy.sum) - BigInt(light.sum)).toBeGreaterThan(0n);
});

it("rejects with the progress callback's error", async () => {
  const error = new Error('mine');
  const onProgress = () => {
    throw error;
  };
  await expect(solve(endless, { onProgress })).rejects.toBe(error);
});

it('runs on threads under node -e, loads no server code, and lets the process end', async () => {
  const { code, stdout, stderr } = await runModule(`${forbidding(SERVER_PACKAGES)}
    const { solve } = await import('subset-sum-ratio');
    const request = { items: '${denseItems(14)}'.split(','), algorithm: 'paper-exact', epsilon: 1e-20 };
    let neededThreads = false;
    const onProgress = ({ fraction }) => (neededThreads ||= fraction < 1);
    const { guarantee } = await solve({ ...request, timeLimitSeconds: 3600 }, { threads: 2, onProgress });
    console.log(guarantee, neededThreads);`);
  expect({ code, stdout, stderr }).toEqual({ code: 0, stdout: 'optimal true\n', stderr: '' });
});
