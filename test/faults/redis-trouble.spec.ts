import { EvictionPolicyError, RedisFullError, UnavailableError } from '@ssr/jobs';
import { expectProved, openStore, startFleet, type TestFleet } from '../fleet/support/fleet.js';
import { dense, MEDIUM, optimumOf, submission, TRIVIAL } from '../fleet/support/instances.js';
import { cleanUp, waitFor } from '../support/index.js';

const optimum = optimumOf(MEDIUM);

afterEach(cleanUp);

it('refuses while Redis is dead, then goes on unaided with every accepted job and no refused one', async () => {
  const fleet = await startFleet();
  const worker = await fleet.startWorker({ SSR_LOCK_MS: '2000', SSR_WORKER_PORT: '0' });
  const [, probes] = await worker.waitForOutput(/"url":"([^"]+)"/);
  const statusOf = async (path: string) => (await fetch(probes + path)).status;
  fleet.script({ subjobMs: 20 });
  const running = await fleet.submit(MEDIUM);
  const waiting = fleet.ended(running);
  await fleet.advanced(running, 5);
  const lastAccepted = await fleet.submit(TRIVIAL);
  await fleet.redis.kill();

  await expect(fleet.submit(TRIVIAL)).rejects.toThrow(UnavailableError);
  await expect(fleet.get(running)).rejects.toThrow(UnavailableError);
  await expect(fleet.store.checkReady()).rejects.toThrow(UnavailableError);
  expect([await statusOf('/healthz'), await statusOf('/readyz')]).toEqual([200, 503]);

  await fleet.redis.restart();
  expectProved(await waiting, optimum);
  expect((await fleet.ended(lastAccepted)).status).toBe('completed');
  expect((await fleet.store.list(null)).jobs.map(({ id }) => id)).toEqual([lastAccepted, running]);
  expect(await statusOf('/readyz')).toBe(200);

  // The same again, with the worker idle.
  await fleet.redis.kill();
  await fleet.redis.restart();
  const later = await waitFor('a submit', () => fleet.submit(TRIVIAL));
  expect((await fleet.ended(later)).status).toBe('completed');
});

it('never stores a submit that it refused because Redis was silent', async () => {
  const fleet = await startFleet();
  const admin = await fleet.redis.connect();
  // Redis answers the submit's first command, and freezes before its second.
  const send = fleet.client.sendCommand.bind(fleet.client);
  fleet.client.sendCommand = (command, ...rest) => {
    if (command.args.includes('about')) process.kill(fleet.redis.pid, 'SIGSTOP');
    return send(command, ...rest);
  };
  await expect(fleet.submit(TRIVIAL).finally(() => process.kill(fleet.redis.pid, 'SIGCONT'))).rejects.toThrow(
    UnavailableError,
  );
  expect((await fleet.store.list(null)).jobs).toEqual([]);
  expect(await admin.exists('{ssr}:sequence')).toBe(0);
});

function loseRepliesToSubmits({ client }: TestFleet, { reconnect }: { reconnect: boolean }) {
  const send = client.sendCommand.bind(client);
  client.sendCommand = (command, ...rest) => {
    if (command.args.includes('about')) {
      command.resolve = () => {
        client.disconnect(reconnect);
        command.reject(new Error('Connection is closed.'));
      };
    }
    return send(command, ...rest);
  };
}

it('withdraws a submit that was stored but whose reply was lost', async () => {
  const fleet = await startFleet();
  loseRepliesToSubmits(fleet, { reconnect: true });
  await expect(fleet.submit(TRIVIAL)).rejects.toThrow(UnavailableError);
  await waitFor('no job', async () => (await fleet.store.list(null)).jobs.length === 0);
  expect(await fleet.client.get('{ssr}:sequence')).toBe('1');
});

it('keeps such a job once a retry has been given its id, even by a full Redis', async () => {
  const fleet = await startFleet();
  const [other, idempotency] = [await openStore(fleet.redis.url), { key: 'k', bodyHash: '' }];
  loseRepliesToSubmits(fleet, { reconnect: false });
  await expect(fleet.submit(TRIVIAL, { idempotency })).rejects.toThrow(UnavailableError);
  await other.client.config('SET', 'maxmemory', '1');
  const { job } = await other.store.submit(submission(TRIVIAL, { idempotency }));
  await other.client.config('SET', 'maxmemory', '0');

  await fleet.client.connect();
  // Submits are withdrawn in their order, so once a later one is gone, this one has been spared.
  fleet.client.once('end', () => void fleet.client.connect());
  await expect(fleet.submit(TRIVIAL)).rejects.toThrow(UnavailableError);
  await waitFor('one job', async () => (await other.store.list(null)).jobs.length === 1);
  expect((await other.store.get(job.id, null)).status).toBe('queued');
});

it('refuses a job that Redis has no room for, and takes one that fits', async () => {
  const fleet = await startFleet({ redisOptions: ['--maxmemory', '3mb'] });
  await expect(fleet.submit(dense(50_000))).rejects.toThrow(RedisFullError);
  const id = await fleet.submit(TRIVIAL);
  expect((await fleet.store.list(null)).jobs.map((job) => job.id)).toEqual([id]);
});

it('waits while Redis is full, lets jobs be read, cancelled and deleted, and finishes when there is room', async () => {
  const fleet = await startFleet();
  const worker = await fleet.startWorker({ SSR_LOCK_MS: '1000' });
  fleet.script({ subjobMs: 20 });
  const [id, spare] = [await fleet.submit(MEDIUM), await fleet.submit(MEDIUM)];
  await fleet.advanced(id, 3);
  await fleet.client.config('SET', 'maxmemory', '1');
  await expect(fleet.submit(TRIVIAL)).rejects.toThrow(RedisFullError);
  await worker.waitForOutput(/OOM/);
  expect((await fleet.store.cancel(spare, null)).status).toBe('cancelled');
  await fleet.store.delete(spare, null);

  // A worker that spun on the refusal would make thousands of calls in the time of a few janitor's turns.
  const refusals = async () => Number(/errorstat_OOM:count=(\d+)/.exec(await fleet.client.info('errorstats'))![1]);
  const turns = async () => Number(await fleet.client.get('{ssr}:janitor:2:turns'));
  const [refusalsBefore, turnsBefore, start] = [await refusals(), await turns(), Date.now()];
  await waitFor('three turns', async () => (await turns()) >= turnsBefore + 3);
  expect((await refusals()) - refusalsBefore).toBeLessThan((Date.now() - start) / 10);
  expect((await fleet.get(id)).status).toBe('running');

  await fleet.client.config('SET', 'maxmemory', '0');
  fleet.script({});
  expectProved(await fleet.ended(id), optimum);
});

it('refuses jobs, and a worker refuses to start, while Redis may evict', async () => {
  const fleet = await startFleet({ redisOptions: ['--maxmemory-policy', 'allkeys-lru'] });
  await expect(fleet.submit(TRIVIAL)).rejects.toThrow(EvictionPolicyError);
  await expect(fleet.store.checkReady()).rejects.toThrow(EvictionPolicyError);
  const { code, stderr } = await fleet.spawnWorker().exited;
  expect(code).toBe(1);
  expect(stderr).toMatch(/allkeys-lru.*noeviction/);
});
