import { waitFor } from '../../support/index.js';
import { SHORT_LOCK, startFleet } from './fleet.js';

/** Solves one job on ten workers that are killed one after another, and an eleventh. */
export async function killTenTimes(values: bigint[], env: NodeJS.ProcessEnv = {}) {
  const fleet = await startFleet();
  const id = await fleet.submit(values);
  for (const place of ['opening', 'plan', ...Array(4).fill(['subjob', 'merge']).flat()]) {
    fleet.script(place === 'merge' ? { subjobMs: 100 } : { hold: { kind: place } });
    const worker = await fleet.startWorker({ ...SHORT_LOCK, ...env });
    if (place === 'merge') {
      // The outcome reaches Redis, but the worker never hears the reply and so queues no successor.
      await fleet.untilStep({ pid: worker.pid, kind: 'subjob' });
      process.kill(fleet.redis.pid, 'SIGSTOP');
      const count = (event: 'start' | 'end') => fleet.steps({ pid: worker.pid, event }).length;
      await waitFor('the outcome', () => count('end') === count('start'));
      await worker.stop('SIGKILL').finally(() => process.kill(fleet.redis.pid, 'SIGCONT'));
    } else {
      await fleet.untilStep({ pid: worker.pid, kind: place });
      await worker.stop('SIGKILL');
    }
    expect((await fleet.get(id)).status).toBe('running');
  }
  fleet.script({});
  await fleet.startWorker({ ...SHORT_LOCK, ...env });
  return fleet.ended(id);
}
