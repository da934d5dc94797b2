import { BacklogError, IdempotencyError, InvalidCursorError, JobConflictError, JobNotFoundError } from '@ssr/jobs';
import { cleanUp, waitFor } from '../support/index.js';
import { openStore, startFleet } from './support/fleet.js';
import { submission, TRIVIAL } from './support/instances.js';

afterEach(cleanUp);

describe('with no worker', () => {
  it('shows a queued job as it was submitted, and counts it in the backlog', async () => {
    const { store, get } = await startFleet();
    const { job } = await store.submit(
      submission(['0.5', '1.25'], { name: 'a:{b}', priority: -3, timeLimitSeconds: 0.5 }),
    );
    expect(job).toMatchObject({ status: 'queued', name: 'a:{b}', priority: -3, timeLimitSeconds: 0.5, epsilon: '0' });
    expect(job).toMatchObject({ input: { count: 2, total: '1.75' }, result: null, startedAt: null, finishedAt: null });
    expect(await get(job.id)).toEqual(job);
    expect(await store.waitUntilEnded(job.id, null, 0.01)).toEqual(job);
    expect(await store.fleet()).toEqual({ workers: [], backlog: { queuedJobs: 1, runningJobs: 0, subjobs: 1 } });
  });

  it('makes one job of submits that share an idempotency key, even at the same moment', async () => {
    const { store } = await startFleet();
    const submit = (owner: string, bodyHash: string) =>
      store.submit(submission(TRIVIAL, { owner, idempotency: { key: 'k', bodyHash } }));
    const replies = await Promise.all([1, 2, 3, 4].map(() => submit('ann', 'same')));
    expect(new Set(replies.map(({ job }) => job.id)).size).toBe(1);
    expect(replies.filter(({ isNew }) => isNew)).toHaveLength(1);
    await expect(submit('ann', 'other')).rejects.toThrow(IdempotencyError);
    expect((await submit('bob', 'other')).isNew).toBe(true);
    await store.delete(replies[0].job.id, null);
    expect((await submit('ann', 'other')).isNew).toBe(true);
  });

  it('refuses a job past the backlog limit, until one ends', async () => {
    const { store, submit } = await startFleet({ backlogLimit: 2 });
    const [first] = [await submit(TRIVIAL), await submit(TRIVIAL)];
    await expect(submit(TRIVIAL)).rejects.toThrow(BacklogError);
    await store.cancel(first, null);
    await submit(TRIVIAL);
    expect((await store.list(null)).jobs).toHaveLength(3);
  });

  it('lets no more resumes pass than the backlog has room for', async () => {
    const { store, submit } = await startFleet({ backlogLimit: 3 });
    const ids: string[] = [];
    while (ids.length < 8) ids.push((await store.cancel(await submit(TRIVIAL), null)).id);
    const resumes = await Promise.allSettled(ids.map((id) => store.resume(id, null)));
    const refusals = resumes.flatMap((resume) => (resume.status === 'rejected' ? [resume.reason] : []));
    expect(refusals).toEqual(Array(5).fill(expect.any(BacklogError)));
    expect((await store.fleet()).backlog.queuedJobs).toBe(3);
  });

  it('lists newest first, by cursor, status and owner, while jobs come and go', async () => {
    const { store, submit } = await startFleet();
    const ids: string[] = [];
    for (const owner of ['ann', 'all', 'ann', 'ann', 'all']) ids.push(await submit(TRIVIAL, { owner }));
    await store.cancel(ids[2], null);
    const places = async (...query: Parameters<typeof store.list>) =>
      (await store.list(...query)).jobs.map(({ id }) => ids.indexOf(id));
    expect(await places('ann')).toEqual([3, 2, 0]);
    expect(await places('all')).toEqual([4, 1]);
    expect(await places('ann', { status: 'queued' })).toEqual([3, 0]);
    expect(await places(null, { status: 'cancelled' })).toEqual([2]);

    const cursor = (await store.list(null, { limit: 2 })).nextCursor!;
    await store.delete(ids[3], null);
    await submit(TRIVIAL);
    expect(await places(null, { cursor, limit: 2 })).toEqual([2, 1]);
    expect((await store.list(null, { cursor, limit: 3 })).nextCursor).toBeNull();
    await expect(store.list(null, { cursor: 'x' })).rejects.toThrow(InvalidCursorError);
  });

  it('finds nothing for another owner, another prefix, or an id that names another key', async () => {
    const { store, submit, get, redis } = await startFleet();
    const id = await submit(TRIVIAL, { owner: 'ann' });
    for (const method of ['get', 'activity', 'resultSource', 'cancel', 'resume', 'delete'] as const) {
      await expect(store[method](id, 'bob')).rejects.toThrow(JobNotFoundError);
      await expect(store[method](`${id}:values`, null)).rejects.toThrow(JobNotFoundError);
    }
    const other = await openStore(redis.url, { prefix: '{other}' });
    await expect(other.store.get(id, null)).rejects.toThrow(JobNotFoundError);
    expect((await get(id)).status).toBe('queued');
  });

  it('cancels twice without complaint, and resumes only what has stopped', async () => {
    const { store, submit } = await startFleet();
    const id = await submit(TRIVIAL, { timeLimitSeconds: 5 });
    await expect(store.resume(id, null)).rejects.toThrow(JobConflictError);
    expect(await store.cancel(id, null)).toEqual(await store.cancel(id, null));
    expect(await store.resume(id, null)).toMatchObject({ status: 'queued', finishedAt: null, timeLimitSeconds: 5 });
    await store.cancel(id, null);
    expect(await store.resume(id, null, 9)).toMatchObject({ timeLimitSeconds: 9 });
  });

  it('tells those who wait on a job that it was deleted', async () => {
    const { store, submit, tracesOf } = await startFleet();
    const id = await submit(TRIVIAL);
    const events = store.watch(id, null, new AbortController().signal);
    await events.next();
    await store.delete(id, null);
    await expect(events.next()).rejects.toThrow(JobNotFoundError);
    expect(await tracesOf(id)).toEqual([]);
  });

  it('removes an ended job after its retention, and keeps one that was resumed', async () => {
    const { store, submit, tracesOf, get } = await startFleet({ retentionSeconds: 2 });
    const [resumed, ended] = [
      await submit(TRIVIAL),
      await submit(TRIVIAL, { idempotency: { key: 'k', bodyHash: '' } }),
    ];
    await store.cancel(resumed, null);
    await store.resume(resumed, null);
    await store.cancel(ended, null);
    await waitFor('the job to be removed', async () => (await tracesOf(ended)).length === 0);
    expect((await get(resumed)).status).toBe('queued');
  });

  it('erases 4,000 expired jobs of a later format, in steps that keep no one waiting', async () => {
    const { client, submit, get } = await startFleet({ redisOptions: ['--appendonly', 'no'] });
    const id = await submit(TRIVIAL);
    const keysBefore = await client.keys('{ssr}:job:*');
    const fill = `for n = 1, 4000 do
      redis.call('HSET', '{ssr}:job:' .. n, 'format', 3, 'owner', 'ann', 'idempotency', n, 'parts', 'novel')
      redis.call('MSET', '{ssr}:job:' .. n .. ':novel', '', '{ssr}:idempotency:' .. n, n)
      for _, key in ipairs({'expiries', 'index:ann:all', 'index:all:failed'}) do redis.call('ZADD', '{ssr}:' .. key, n, n) end
    end`;
    await client.multi().eval(fill, 0).config('RESETSTAT').exec();
    await waitFor('the last to go', async () => (await get(id)) && !(await client.exists('{ssr}:expiries')));

    expect((await client.keys('{ssr}:job:*')).sort()).toEqual(keysBefore.sort());
    expect([await client.keys('*:ann:*'), await client.keys('*:failed'), await client.keys('*idem*')].flat()).toEqual(
      [],
    );
    const stats = await client.info('commandstats');
    const calls = (name: string) => Number(new RegExp(`cmdstat_${name}:calls=(\\d+)`).exec(stats)![1]);
    expect(calls('zrangebyscore')).toBeLessThan(200);
    expect(calls('evalsha')).toBeGreaterThan(3800);
  });

  it('gives a new parent to a job whose API died before it queued one', async () => {
    const { store, submit } = await startFleet();
    const id = await submit(TRIVIAL);
    const plans = store.queues.find(({ name }) => name === 'plans')!;
    await plans.drain();
    const parent = await waitFor('a parent', async () => (await plans.getJobs())[0]);
    expect(parent.data).toEqual({ jobId: id, run: 1 });
  });
});
