import { setTimeout as sleep } from 'node:timers/promises';
import { ApiError, type SsrClient } from '@ssr/client';
import { hasEnded, type Job, type JobRequest } from '@ssr/contract';
import { KEYS, type ChaosFleet } from './members.js';
import { choicesFrom, type Random } from './random.js';
import { randomRequest } from './requests.js';

const POLL_MS = 250;
const REPLY_MS = 5000;
/** Well above the longest fault and its mending. */
const STUCK_MS = 180_000;
const LONG_LIMIT_SECONDS = 3600;
/** The one failure that faults may cause. */
const TOO_MANY_LOSSES = /lost its worker/;

/** An accepted job. */
export interface Order {
  readonly id: string;
  readonly request: JobRequest;
  readonly clients: SsrClient[];
  readonly callsBack: boolean;
  /** The job at each of its ends. */
  readonly ends: Job[];
  /** While set, its customer does not resume it. */
  isHeld: boolean;
}

/** Customers who each submit a job, see it through to a proof, and submit the next. */
export class Customers {
  readonly orders: Order[] = [];
  readonly open = new Set<Order>();
  /** Whatever a user should never see. */
  readonly complaints: string[] = [];
  private readonly working: Promise<unknown>;
  private isClosing = false;
  private calls = 0;

  constructor(fleet: ChaosFleet, seeds: Random, count: number) {
    const serve = async (_: unknown, customer: number) => {
      const random = choicesFrom(seeds.between(0, 2 ** 30));
      const clients = fleet.clientsOf(KEYS[customer % KEYS.length]);
      for (let turn = 0; !this.isClosing; turn++) {
        const callbackUrl = random.pick([undefined, `${fleet.receiver.origin}/`]);
        await this.order(clients, randomRequest(random), `${customer}-${turn}`, callbackUrl);
      }
    };
    this.working = Promise.all(Array.from({ length: count }, serve));
  }

  /** Submits no more, and waits for the jobs under way. */
  async close() {
    this.isClosing = true;
    await this.working;
  }

  /** Calls one API after the other until one answers. Null for a 409, or an answer that is a complaint. */
  async call<Value>(clients: SsrClient[], ask: (client: SsrClient, signal: AbortSignal) => Promise<Value>) {
    for (const deadline = Date.now() + STUCK_MS; Date.now() < deadline; await sleep(POLL_MS)) {
      try {
        return await ask(clients[this.calls++ % clients.length], AbortSignal.timeout(REPLY_MS));
      } catch (error) {
        if (!(error instanceof ApiError) || error.status === 503) continue;
        if (error.status !== 409) this.complaints.push(`An API answered ${error.status}: ${error.message}`);
        return null;
      }
    }
    this.complaints.push('No API answered for minutes.');
    return null;
  }

  private async order(clients: SsrClient[], request: JobRequest, idempotencyKey: string, callbackUrl?: string) {
    const job = await this.call(clients, (client, signal) =>
      client.submit({ ...request, callbackUrl }, { idempotencyKey, signal }),
    );
    if (!job) return;
    const order = { id: job.id, request, clients, callsBack: Boolean(callbackUrl), ends: [], isHeld: false };
    this.orders.push(order);
    this.open.add(order);
    await this.seeThrough(order);
    this.open.delete(order);
  }

  private async seeThrough(order: Order) {
    const { id, clients, ends } = order;
    let [lastState, changedAt] = ['', Date.now()];
    while (Date.now() < changedAt + STUCK_MS) {
      await sleep(POLL_MS);
      const job = await this.call(clients, (client, signal) => client.get(id, { signal }));
      if (!job) return;
      const state = `${job.status} ${job.progress.subjobsDone}`;
      if (state !== lastState) [lastState, changedAt] = [state, Date.now()];
      if (!hasEnded(job)) continue;
      if (job.finishedAt !== ends.at(-1)?.finishedAt) ends.push(job);
      if (job.status === 'completed') return;
      if (job.status === 'failed' && !TOO_MANY_LOSSES.test(job.error!)) {
        return void this.complaints.push(`Job ${id} failed: ${job.error}`);
      }
      if (order.isHeld) continue;
      await this.call(clients, (client, signal) => client.resume(id, { timeLimitSeconds: LONG_LIMIT_SECONDS, signal }));
    }
    this.complaints.push(`Job ${id} is stuck at: ${lastState}`);
  }
}
