import { pathToFileURL } from 'node:url';
import { SsrClient } from '@ssr/client';
import { ssr } from '../cli/support.js';
import { builtFile, cleanUp, waitFor } from '../support/index.js';
import { expectProblem, randomItems, startServer } from './support.js';

const TRAP = [46, 39, 27, 26, 16, 13, 10];
const sumsOf = ({ groups }) => groups.map(({ sum }) => Number(sum));

let api;
let client;

beforeAll(async () => {
  api = await startServer('serve', { SSR_THREADS: '2' });
  client = new SsrClient({ url: api.url });
});
afterAll(cleanUp);

it.each([
  ['largest', '62', [53, 62, 62]],
  ['smallest', '56', [56, 56, 65]],
  ['ratio', '1.145454', [55, 59, 63]],
])('solves for %s, and shows the options with their defaults', async (objective, value, sums) => {
  const job = await api.solve({ items: TRAP, groups: 3, objective });
  expect(job).toMatchObject({
    status: 'completed',
    problem: 'partition',
    groups: 3,
    sizes: null,
    objective,
    effort: 'quick',
  });
  expect(job.result).toMatchObject({ guarantee: 'optimal', objective: { name: objective, value, bound: value } });
  expect(job.result.heavy).toEqual({ sum: String(sums[2]), count: expect.any(Number) });
  expect(sumsOf(job.result).sort()).toEqual(sums);
});

it('adds nothing to an ungrouped result', async () => {
  const { result } = await api.solve({ items: TRAP, effort: 'quick' });
  expect(Object.keys(result).sort()).toEqual(['difference', 'guarantee', 'heavy', 'light', 'lowerBound', 'ratio']);
});

it("takes a file's lists and rule columns from the client's query, and gives its groups to the command", async () => {
  const file = 'Lot,Value,Set\nHouse,50,\nTable,10,Dining\nChairs,10,Dining\nBoat,15,\nCar,15,\n';
  const { id } = await client.submitFile(file, { shares: [0.5, 0.2, 0.3], sizes: [1, 2, 2], togetherColumn: 'Set' });
  expect(await client.wait(id)).toMatchObject({
    shares: ['0.5', '0.2', '0.3'],
    sizes: [1, 2, 2],
    result: { ratio: '1' },
  });
  expect(await client.resultCsv(id)).toMatch(/^group,index,label,value,line\r\n1,0,House,50,2\r\n2,1,Table,/);
  const { stdout } = await ssr(['result', id, '--only-group', '2', '--url', api.url]);
  expect(stdout).toBe('Table\nChairs\n');
});

it('leaves items out where the problem is ratio', async () => {
  const { result } = await api.solve({ items: [1, 4, 2, 3, 100, { value: 5, group: 2 }], sizes: 2, problem: 'ratio' });
  expect(result).toMatchObject({ ratio: '1', groups: [{ count: 2 }, { count: 2, items: [{}, { index: 5 }] }] });
});

it('keeps polling light, and has the lists at /result', async () => {
  const { id, result } = await api.solve({ items: randomItems(1500, 20), groups: 5, epsilon: 0.001 });
  expect(result.groups.map(Object.keys)).toEqual(Array(5).fill(['sum', 'count', 'share']));
  const { json } = await api.get(`/v1/jobs/${id}/result`);
  expect(json).toMatchObject(result);
  expect(json.groups.flatMap(({ items }) => items)).toHaveLength(1500);
});

it('gives one quick answer on one thread, on two and through the fleet, though nothing is proved', async () => {
  const { solve } = await import(pathToFileURL(builtFile('libs/library/src/index.js')).href);
  const request = { items: randomItems(90, 48), groups: 7, epsilon: 0, effort: 'quick' };
  const [job, local, command] = await Promise.all([
    api.submit(request).then(({ id }) => client.wait(id)),
    solve(request, { threads: 2 }),
    ssr(['solve', '-', '--threads', '1', '--json'], { input: JSON.stringify(request) }),
  ]);
  expect(job).toMatchObject({ status: 'completed', result: { guarantee: 'none' } });
  expect([local, JSON.parse(command.stdout)]).toMatchObject([job.result, job.result]);
  expect(command.stderr).toMatch(/^hint: .*--effort proof/);
});

it('cancels and resumes a grouped proof, and keeps its answer', async () => {
  const { id } = await api.submit({ items: randomItems(90, 100), groups: 4, epsilon: 0 });
  await waitFor('a first answer', async () => (await api.get(`/v1/jobs/${id}`)).json.result);
  const cancelled = (await api.post(`/v1/jobs/${id}/cancel`)).json;
  await api.post(`/v1/jobs/${id}/resume`, { timeLimitSeconds: 0.2 });
  const resumed = (await api.get(`/v1/jobs/${id}?wait=50`)).json;
  expect([cancelled.status, resumed.status, resumed.result.groups.length]).toEqual(['cancelled', 'timed-out', 4]);
  expect(Number(resumed.result.ratio)).toBeLessThanOrEqual(Number(cancelled.result.ratio));
});

it('fails a job when only the search shows that nothing fits', async () => {
  const job = await api.solve({ items: [...'aabbcc'].map((together) => ({ value: 1, together })), sizes: 3 });
  expect(job).toMatchObject({ status: 'failed', result: null, error: expect.stringMatching(/rules/) });
});

it('refuses rules that plainly conflict, and queues nothing', async () => {
  const party = [1, 2, 3].map((value) => ({ value, together: 'Reds' }));
  const newest = async () => (await api.get('/v1/jobs?limit=1')).json.jobs;
  const before = await newest();
  for (const [request, field, detail] of [
    [{ groups: 8 }, 'groups', /8.* 7 items/],
    [{ sizes: [3, 3] }, 'sizes', /6.* 7 items/],
    [{ items: [...party, 4], sizes: 2 }, 'together', /"Reds".* 3 items.* 2/],
    [{ items: [1, { value: 2, group: 3 }] }, 'group', /group 3.* 2 groups/],
    [{ shares: [1, 0] }, 'shares', /group 2 is 0/],
  ]) {
    for (const path of ['/v1/jobs', '/v1/preview']) {
      expectProblem(await api.post(path, { items: TRAP, ...request }), 400, detail, { field });
    }
  }
  expect(await newest()).toEqual(before);
});

it('tells requests apart by their groups, effort and rules under one Idempotency-Key', async () => {
  const post = (request) =>
    api.post('/v1/jobs', { items: TRAP, groups: 3, ...request }, { 'idempotency-key': 'groups' });
  const { id } = (await post({})).json;
  const pinned = [{ value: 46, group: 1 }, ...TRAP.slice(1)];
  for (const request of [{ groups: 4 }, { shares: [1, 1, 2] }, { effort: 'proof' }, { items: pinned }]) {
    expect((await post(request)).status).toBe(422);
  }
  expect((await post({})).json.id).toBe(id);
});
