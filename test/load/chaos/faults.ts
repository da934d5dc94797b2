import { setTimeout as sleep } from 'node:timers/promises';
import { waitFor } from '../../support/index.js';
import type { Customers } from './customers.js';
import { LOCK_MS, type ChaosFleet, type Member } from './members.js';
import type { Random } from './random.js';

/** `strike` resolves when the harness has undone its part. Faults on different targets overlap. */
interface Fault {
  readonly name: string;
  readonly target: object;
  readonly strike: () => Promise<unknown>;
}

const MEAN_PAUSE_MS = 500;
/** Faults under way, or waiting for the one before them on their target. */
const MOST_PENDING = 6;

async function freeze(pid: number, milliseconds: number) {
  process.kill(pid, 'SIGSTOP');
  await sleep(milliseconds).finally(() => process.kill(pid, 'SIGCONT'));
}

/** It draws the same number of choices whatever state the fleet is in, so a seed always gives the same faults. */
function drawFault(random: Random, { redis, apis, workers }: ChaosFleet, customers: Customers): Fault {
  const [worker, api, anyone] = [random.pick(workers), random.pick(apis), random.pick([...workers, ...apis])];
  const milliseconds = random.between(50, 2 * LOCK_MS);
  const place = random.between(0, 1e6);
  const oneOf = <Value>(values: Value[]) => values[place % values.length];
  const anyLink = ({ proxy }: Member) => waitFor('a connection', () => oneOf(proxy.links()), 60_000);

  async function restartRedis() {
    await redis.kill();
    await sleep(milliseconds / 4);
    await redis.restart();
  }

  /** Its customer resumes it afterwards. */
  async function cancel(holdMs: number) {
    const order = await waitFor('a job', () => oneOf([...customers.open].filter(({ isHeld }) => !isHeld)), 60_000);
    order.isHeld = true;
    await customers.call(order.clients, (client, signal) => client.cancel(order.id, { signal }));
    if (holdMs > 0) await sleep(holdMs);
    else await customers.call(order.clients, (client, signal) => client.resume(order.id, { signal }));
    order.isHeld = false;
  }

  const faults: [weight: number, name: string, target: object, strike: Fault['strike']][] = [
    [4, 'kill a worker', worker, () => worker.restart('SIGKILL')],
    [1, 'stop a worker', worker, () => worker.restart('SIGTERM')],
    [4, 'freeze a worker', worker, () => freeze(worker.process.pid, milliseconds)],
    [1, 'kill an API', api, () => api.restart('SIGKILL')],
    [1, 'freeze an API', api, () => freeze(api.process.pid, milliseconds)],
    [3, 'cut one connection', anyone, async () => (await anyLink(anyone)).cut()],
    [3, "cut a process's connections", anyone, async () => anyone.proxy.links().forEach((link) => link.cut())],
    [2, 'silence a connection', anyone, async () => (await anyLink(anyone)).mute()],
    [2, 'kill and restart Redis', redis, restartRedis],
    [1, 'freeze Redis', redis, () => freeze(redis.pid, milliseconds)],
    [2, 'cancel, and resume later', {}, () => cancel(milliseconds)],
    [2, 'cancel, and resume at once', {}, () => cancel(0)],
  ];
  const [, name, target, strike] = random.pick(faults.flatMap((fault) => Array(fault[0]).fill(fault)));
  return { name, target, strike };
}

/** Gives how many faults of each kind it made. */
export async function strikeFleet(count: number, random: Random, fleet: ChaosFleet, customers: Customers) {
  const lastOn = new Map<object, Promise<unknown>>();
  const pending = new Set<Promise<unknown>>();
  const tally = new Map<string, number>();
  for (let struck = 1; struck <= count && customers.complaints.length === 0; struck++) {
    await sleep(random.between(0, 2 * MEAN_PAUSE_MS));
    while (pending.size >= MOST_PENDING) await Promise.race(pending);
    const { name, target, strike } = drawFault(random, fleet, customers);
    const fault = Promise.resolve(lastOn.get(target))
      .then(strike)
      .catch((error) => customers.complaints.push(`Could not ${name}: ${error}`))
      .finally(() => pending.delete(fault));
    lastOn.set(target, fault);
    pending.add(fault);
    tally.set(name, (tally.get(name) ?? 0) + 1);
    if (struck % 100 === 0) console.log(`  … ${struck} faults, ${customers.orders.length} jobs`);
  }
  await Promise.all(pending);
  return tally;
}
