import { RedisSetupError, SLOWEST_BYTES_PER_MS, type RedisClient } from '@ssr/redis';
import { EvictionPolicyError, RedisFullError, RedisUnfitError, UnavailableError } from './errors.js';
import { auditRights } from './redis-rights.js';
import type { Keyspace } from './scripts/script.js';
import { inspectScript } from './scripts/store-scripts.js';

/** A lost connection fails at once. This bounds the wait on a Redis that is connected and silent. */
const REPLY_TIMEOUT_MS = 2000;
/** Rights can be taken from a user who is connected. */
const AUDIT_EVERY_MS = 5000;
/** New jobs stop short of `maxmemory`, so that those already accepted have room to finish. */
const FULL_FRACTION = 0.9;

const NOT_SERVING = /^(LOADING|READONLY|BUSY|MASTERDOWN|CLUSTERDOWN|TRYAGAIN|MISCONF|NOREPLICAS|NOAUTH|WRONGPASS)\b/;
/** One of BullMQ's scripts has met a key that it had not declared, and that a cluster has moved. */
const KEY_MOVED = /non local key/;
const DENIED = /^NOPERM|user executing the script can't|ACL failure in script/;

export interface RedisState {
  /** Redis's clock, in milliseconds. */
  readonly now: number;
  /** How many bytes new jobs may take. */
  readonly room: number;
}

const auditedAt = new WeakMap<RedisClient, number>();

/** False if Redis is down, which is worth waiting for. Throws a `RedisSetupError` if it is unfit. */
export async function checkAtStart(space: Keyspace, warn: (message: string) => void): Promise<boolean> {
  try {
    await inspectRedis(space, warn);
    return true;
  } catch (error) {
    if (error instanceof RedisUnfitError) throw new RedisSetupError(error.message);
    return false;
  }
}

/** Throws if Redis might evict keys, or denies us a right that we need. */
export async function inspectRedis(space: Keyspace, warn?: (message: string) => void): Promise<RedisState> {
  if (space.redis.status !== 'ready') throw new UnavailableError();
  if (performance.now() - (auditedAt.get(space.redis) ?? -Infinity) > AUDIT_EVERY_MS) {
    for (const warning of await promptly(auditRights(space))) warn?.(warning);
    auditedAt.set(space.redis, performance.now());
  }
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
  if (error instanceof RedisUnfitError) return error;
  if (!(error instanceof Error) || error.name !== 'ReplyError') return new UnavailableError(error);
  if (/\bOOM\b/.test(error.message)) return new RedisFullError();
  if (DENIED.test(error.message)) return new RedisUnfitError(`The Redis user lacks a right: ${error.message}`);
  // The error holds the command's arguments, which may be a user's whole input and must not reach a log.
  const bare = new Error(error.message);
  return NOT_SERVING.test(error.message) || KEY_MOVED.test(error.message) ? new UnavailableError(bare) : bare;
}
