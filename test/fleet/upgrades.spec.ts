import { cleanUp, waitFor } from '../support/index.js';
import { expectProved, startFleet, type TestFleet } from './support/fleet.js';
import { dense, ENDLESS, optimumOf, TRIVIAL } from './support/instances.js';

/* Here the signs of an old process are put on. test/release has the real ones. */

/** Dozens of subjobs for the engines of format 1. */
const SWEEP = dense(30);
let fleet: TestFleet;

beforeAll(async () => {
  fleet = await startFleet();
  await fleet.startWorker();
});
afterEach(async () => {
  await fleet.clear();
  await fleet.client
    .multi()
    .zrem('{ssr}:fleet:leases', 'old')
    .del('{ssr}:janitor:turns', '{ssr}:janitor:2:watch')
    .exec();
});
afterAll(cleanUp);

const formatOf = (id: string) => fleet.client.hget(`{ssr}:job:${id}`, 'format');
const kindOf = async (id: string) => (await fleet.store.activity(id, null)).stages.at(-1)!.kind;
const addOldWorker = () => fleet.client.zadd('{ssr}:fleet:leases', Date.now() + 1e6, 'old');

/** An old janitor takes a turn, and ours has seen it take one before. */
const addOldApi = () =>
  fleet.client.multi().set('{ssr}:janitor:turns', 2).hset('{ssr}:janitor:2:watch', { count: 1, turnsLeft: 0 }).exec();

it('gives format 2 to every job of an upgraded fleet, and beside an old process only to those that need it', async () => {
  const formats = async () => [
    await formatOf(await fleet.submit(TRIVIAL)),
    await formatOf(await fleet.submit(TRIVIAL, {}, { effort: 'quick' })),
    await formatOf(await fleet.submit(TRIVIAL, {}, { groups: 3 })),
  ];
  expect(await formats()).toEqual(['2', '2', '2']);
  await addOldWorker();
  expect(await formats()).toEqual(['1', '2', '2']);
  await fleet.client.zrem('{ssr}:fleet:leases', 'old');
  await addOldApi();
  expect(await formats()).toEqual(['1', '2', '2']);
});

it('upgrades a job once the last old process has gone, and gives up its hopeless stage', async () => {
  fleet.script({ subjobMs: 20 });
  await addOldApi();
  const id = await fleet.submit(ENDLESS);
  await fleet.advanced(id, 5);
  expect([await formatOf(id), await kindOf(id)]).toEqual(['1', 'probe']);
  await waitFor('the watch', async () => (await fleet.client.hget('{ssr}:janitor:2:watch', 'count')) === '2');
  await fleet.client.hset('{ssr}:janitor:2:watch', 'turnsLeft', 1);

  await waitFor('a new kind of stage', async () => (await kindOf(id)) === 'endless');
  expect(await formatOf(id)).toBe('2');
  expect((await fleet.advanced(id, 3)).status).toBe('running');
  await fleet.store.delete(id, null);
  await waitFor('the last trace to go', async () => (await fleet.tracesOf(id)).length === 0);
});

it.each(['kept', 'lost'])('repeats and skips nothing on an upgrade in a sweep, with the old list %s', async (list) => {
  fleet.script({ hold: { kind: 'subjob', task: 5 } });
  await addOldApi();
  const jobId = await fleet.submit(SWEEP);
  const { stage } = await fleet.untilStep({ jobId, kind: 'subjob', task: 5 });
  // One that was fetched ahead must not slip through before it hears that its run is over.
  fleet.script({ hold: { kind: 'subjob' } });
  if (list === 'lost') await fleet.client.del(`{ssr}:job:${jobId}:open`);
  await fleet.client.del('{ssr}:janitor:turns');
  await waitFor('the new run', () => {
    const started = fleet.steps({ jobId, stage, event: 'start' }).map(({ task }) => task);
    return new Set(started).size < started.length;
  });
  fleet.script({});

  expectProved(await fleet.ended(jobId), optimumOf(SWEEP));
  expect(await formatOf(jobId)).toBe('2');
  const tasks = fleet.steps({ jobId, stage, event: 'end' }).map(({ task }) => task!);
  expect(tasks.sort((a, b) => a - b)).toEqual([...Array(JSON.parse(stage!).taskCount).keys()]);
});
