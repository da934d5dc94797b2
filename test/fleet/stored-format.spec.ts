import { readFileSync, writeFileSync } from 'node:fs';
import type { RedisClient } from '@ssr/redis';
import { FORMATS, UnreadableJobError } from '@ssr/jobs';
import { cleanUp, waitFor } from '../support/index.js';
import { expectProved, startFleet } from './support/fleet.js';
import { dense, MEDIUM, optimumOf, TRIVIAL } from './support/instances.js';

/** A released format's fixture must never change. Running this spec with WRITE_FIXTURE=1 writes the newest. */
const fixtureOf = (format: number) => new URL(`./fixtures/format-${format}.json`, import.meta.url);

type Dump = Record<string, [command: string, ...args: string[]]>;

/** The command that would make each key, in the plain forms that every Redis takes. Strings are in base 64. */
async function dump(client: RedisClient, pattern: string) {
  const commands = {
    string: async (key: string) => ['set', (await client.getBuffer(key))!.toString('base64')],
    hash: async (key: string) => ['hset', ...Object.entries(await client.hgetall(key)).flat()],
    list: async (key: string) => ['rpush', ...(await client.lrange(key, 0, -1))],
    zset: async (key: string) => ['zadd', ...(await client.zrange(key, '0', '-1', 'WITHSCORES')).flat().reverse()],
  };
  const keys = (await client.keys(pattern))
    .filter((key) => !/:((plans|subjobs)(-\d+)?|fleet|janitor):/.test(key))
    .sort();
  const entries = keys.map(async (key) => [key, await commands[await client.type(key)](key)]);
  return Object.fromEntries(await Promise.all(entries)) as Dump;
}

afterEach(cleanUp);

if (process.env.WRITE_FIXTURE) {
  it('writes the fixture', async () => {
    const fleet = await startFleet({ retentionSeconds: 1000 * 365 * 86_400 });
    await fleet.startWorker({ SSR_THREADS: '2' });
    const items = [
      { label: 'Ä', value: '2.0', group: 2 },
      0,
      { value: '2.5', together: 'ö' },
      '4.6',
      { value: 1, together: 'ö' },
    ];
    const completed = await fleet.ended(await fleet.submit(items, { name: 'completed' }, { shares: '2,1,0.5' }));
    fleet.script({ subjobMs: 200 });
    const cancelHalfWay = async (values: bigint[], options = {}) => {
      const jobId = await fleet.submit(values, { name: 'unfinished' }, options);
      await fleet.untilStep({ jobId, kind: 'subjob', task: 3 });
      await fleet.advanced(jobId, 2);
      const cancelled = await fleet.store.cancel(jobId, null);
      expect(cancelled.progress.subjobsDone).toBeLessThan(cancelled.progress.subjobsTotal);
      const { ratio, guarantee } = optimumOf(values, options);
      return { cancelled, optimum: { ratio, guarantee } };
    };
    const grouped = await cancelHalfWay(dense(17), { groups: 3, problem: 'ratio' });
    const fixture = { completed, grouped, ...(await cancelHalfWay(MEDIUM)), keys: await dump(fleet.client, '*') };
    writeFileSync(fixtureOf(FORMATS[0]), JSON.stringify(fixture));
  });
}

async function fleetWithFixture(format: number) {
  const { keys, ...fixture } = JSON.parse(readFileSync(fixtureOf(format), 'utf8'));
  const fleet = await startFleet();
  for (const [key, [command, ...args]] of Object.entries(keys as Dump)) {
    await fleet.client.call(command, key, ...(command === 'set' ? [Buffer.from(args[0], 'base64')] : args));
  }
  await fleet.startWorker();
  return { ...fixture, fleet };
}

/** Resumes the fixture's job, and gives the tasks that were then run. */
async function finishCancelled({ fleet, cancelled, optimum }) {
  await fleet.store.resume(cancelled.id, null);
  expectProved(await fleet.ended(cancelled.id), optimum);
  return new Set(fleet.steps({ jobId: cancelled.id, kind: 'subjob', event: 'end' }).map(({ task }) => task));
}

it.each(FORMATS)('reads the jobs of format %d, and finishes them from the middle of a stage', async (format) => {
  const fixture = await fleetWithFixture(format);
  const { fleet, completed, cancelled, grouped } = fixture;
  expect(await fleet.get(completed.id)).toMatchObject(completed);
  expect(await fleet.get(cancelled.id)).toMatchObject(cancelled);
  const listed = (await fleet.store.list('tester')).jobs.map(({ id }) => id);
  expect(listed).toEqual([cancelled, grouped?.cancelled, completed].flatMap((job) => job?.id ?? []));
  expect((await finishCancelled(fixture)).size).toBe(cancelled.progress.subjobsTotal - cancelled.progress.subjobsDone);
  if (format === 1) return;
  expect(await fleet.get(grouped.cancelled.id)).toMatchObject(grouped.cancelled);
  await finishCancelled({ fleet, ...grouped });
});

it.each([
  ['lost', []],
  ['older than its record', [6, 7, 8, 9]],
  ['newer than its record', [11, 12, 13, 14]],
])('does the whole stage of a job of format 1 again if its list of open tasks is %s', async (_how, open) => {
  const fixture = await fleetWithFixture(1);
  const key = `{ssr}:job:${fixture.cancelled.id}:open`;
  await fixture.fleet.client.del(key);
  for (const task of open) await fixture.fleet.client.hset(key, task, 0);
  expect((await finishCancelled(fixture)).size).toBe(65);
});

it('leaves a job of an unknown format as it is, and in the queue, while it serves others', async () => {
  const fleet = await startFleet();
  const id = await fleet.submit(TRIVIAL);
  await fleet.client.hset(`{ssr}:job:${id}`, 'format', 3);
  const before = await dump(fleet.client, `{ssr}:job:${id}*`);
  const worker = await fleet.startWorker();
  await worker.waitForOutput(new RegExp(`${id}.*stored in format 3`));
  const other = await fleet.ended(await fleet.submit(TRIVIAL));
  const turns = async () => Number(await fleet.client.get('{ssr}:janitor:2:turns'));
  const turnsBefore = await turns();
  await waitFor("the janitor's next turn", async () => (await turns()) > turnsBefore);

  expect(await dump(fleet.client, `{ssr}:job:${id}*`)).toEqual(before);
  await expect(fleet.get(id)).rejects.toThrow(UnreadableJobError);
  expect((await fleet.store.list(null)).jobs).toMatchObject([{ id: other.id, status: 'completed' }]);

  await fleet.client.hset(`{ssr}:job:${id}`, 'format', 1);
  expect((await fleet.ended(id)).status).toBe('completed');
});
