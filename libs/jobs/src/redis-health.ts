import { EvictionPolicyError, RedisFullError, UnavailableError } from './errors.js';
import type { Keyspace } from './scripts/script.js';
import { inspectScript } from './scripts/store-scripts.js';

/** A lost connection fails at once. This bounds the wait on a Redis that is connected and silent. */
const REPLY_TIMEOUT_MS = 2000;
const SLOWEST_BYTES_PER_MS = 5000;
/** New jobs stop short of `maxmemory`, so that those already accepted have room to finish. */
const FULL_FRACTION = 0.9;

const NOT_SERVING = /^(LOADING|READONLY|BUSY|MASTERDOWN|CLUSTERDOWN|TRYAGAIN|MISCONF|NOREPLICAS|NOAUTH|WRONGPASS)\b/;

export interface RedisState {
  /** Redis's clock, in milliseconds. */
  readonly now: number;
  /** How many bytes new jobs may take. */
  readonly room: number;
}

/** Throws if Redis might evict keys. */
export async function inspectRedis(space: Keyspace): Promise<RedisState> {
  if (space.redis.status !== 'ready') throw new UnavailableError();
  const [now, memory] = await promptly(inspectScript.run(space, ['sequence']));
  const field = (name: string): string | undefined => new RegExp(`^${name}:(\\S+)`, 'm').exec(memory)?.[1];
  const policy = field('maxmemory_policy') ?? 'noeviction';
  if (policy !== 'noeviction') throw new EvictionPolicyError(policy);
  const limit = Number(field('maxmemory'));
  return { now, room: limit > 0 ? FULL_FRACTION * limit - Number(field('used_memory')) : Infinity };
}

export function replyTimeoutMs(bytes = 0): number {
  return REPLY_TIMEOUT_MS + Math.ceil(bytes / SLOWEST_BYTES_PER_MS);
}

/** Waits a bounded time for a reply from Redis, and names the kind of failure. */
export async function promptly<Reply>(reply: Promise<Reply>, timeoutMs = replyTimeoutMs()): Promise<Reply> {
  let timer: NodeJS.Timeout | undefined;
  const timeout = new Promise<never>((_resolve, reject) => {
    // The immediate lets through a reply that came while this process was busy.
    timer = setTimeout(() => setImmediate(reject, new Error('Redis did not answer in time.')), timeoutMs);
  });
  try {
    return await Promise.race([reply, timeout]);
  } catch (error) {
    throw classify(error);
  } finally {
    clearTimeout(timer);
  }
}

function classify(error: unknown): Error {
  if (!(error instanceof Error) || error.name !== 'ReplyError') return new UnavailableError(error);
  if (/\bOOM\b/.test(error.message)) return new RedisFullError();
  // The error holds the command's arguments, which may be a user's whole input and must not reach a log.
  const bare = new Error(error.message);
  return NOT_SERVING.test(error.message) ? new UnavailableError(bare) : bare;
}
