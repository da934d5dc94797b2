import { expectProved, startFleet } from '../fleet/support/fleet.js';
import { MEDIUM, optimumOf } from '../fleet/support/instances.js';
import { cleanUp } from '../support/index.js';

const optimum = optimumOf(MEDIUM);
/** Work that was not handed back would stay locked for longer than the test waits. */
const LONG_LOCK = { SSR_LOCK_MS: '600000' };

afterEach(cleanUp);

it('hands back an opening, a plan and a subjob on SIGTERM, and leaves the fleet', async () => {
  const fleet = await startFleet();
  const id = await fleet.submit(MEDIUM);
  for (const kind of ['opening', 'plan', 'subjob'] as const) {
    fleet.script({ hold: { kind } });
    const worker = await fleet.startWorker(LONG_LOCK);
    await fleet.untilStep({ pid: worker.pid, kind });
    expect(await worker.stop()).toMatchObject({ code: 0, stderr: expect.not.stringContaining('"warn"') });
    expect((await fleet.store.fleet()).workers).toEqual([]);
  }
  fleet.script({});
  await fleet.startWorker(LONG_LOCK);
  expectProved(await fleet.ended(id), optimum);
});

it('exits on SIGTERM though Redis is dead', async () => {
  const fleet = await startFleet();
  const worker = await fleet.startWorker();
  fleet.script({ hold: { kind: 'subjob' } });
  await fleet.submit(MEDIUM);
  await fleet.untilStep({ kind: 'subjob' });
  await fleet.redis.kill();
  expect(await worker.stop()).toMatchObject({ code: 0, stderr: expect.stringContaining('Could not hand work back') });
});
