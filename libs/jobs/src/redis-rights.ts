import { RedisUnfitError } from './errors.js';
import type { Keyspace } from './scripts/script.js';

/** The first with LPOS. */
const LEAST_REDIS = '6.0.6';

/** What our scripts, BullMQ's and its clients send, besides EVAL and EVALSHA, by the fewest arguments that each takes. */
const COMMANDS = [
  'time',
  'del exists get hgetall hkeys hlen incr llen persist pttl rpop scard smembers srandmember unlink zcard zpopmin',
  `bzpopmin hdel hexists hget hmget incrby lindex lpos lpush mset pexpire rpoplpush rpush sadd set sismember
   srem zrem zscore`,
  `getrange hincrby hmset hset hsetnx lrange lrem ltrim xtrim zadd zcount zrange zrangebyscore zremrangebyrank
   zremrangebyscore zrevrange zrevrangebyscore`,
  'xadd',
].map((names) => names.split(/\s+/));

export const NEEDED_COMMANDS = ['eval', 'evalsha', ...COMMANDS.flat()];

/* Only Redis 7 can tell a right without using it. An older one names a missing right when it is first needed. */
const AUDIT = `
local key, prefix, commands = KEYS[1], ARGV[1], cjson.decode(ARGV[2])
local function may(...)
  if not redis.acl_check_cmd then return true end
  local isKnown, isAllowed = pcall(redis.acl_check_cmd, ...)
  return isKnown and isAllowed
end
local missing = may('evalsha', 0, 0) and {} or {'+evalsha'}
for place, names in ipairs(commands) do
  for _, name in ipairs(names) do
    if not may(name, unpack({key, key, key, key}, 1, place - 1)) then table.insert(missing, '+' .. name) end
  end
end
local function mayTalk(channel) return may('publish', prefix .. channel, '') and may('subscribe', prefix .. channel) end
local search = redis.pcall('LPOS', key, '')
local isTooOld = type(search) == 'table' and search.err:find('Unknown') ~= nil
return cjson.encode({
  missing = table.concat(missing, ' '),
  isTooOld = isTooOld,
  hasInfo = may('info'),
  hasChannels = mayTalk(':change') and mayTalk(':progress'),
})
`;

interface Audit {
  readonly missing: string;
  readonly isTooOld: boolean;
  readonly hasInfo: boolean;
  readonly hasChannels: boolean;
}

/** Throws a `RedisUnfitError` if we cannot work. Otherwise gives a warning for each right that we can do without. */
export async function auditRights({ redis, prefix }: Keyspace): Promise<string[]> {
  const reply = await redis
    .eval(AUDIT, 1, `${prefix}:absent`, prefix, JSON.stringify(COMMANDS))
    .catch((error: unknown) => {
      const { message } = error as Error;
      if (!message.startsWith('NOPERM')) throw error;
      throw lacking(/\bkeys?\b/.test(message) ? `~${prefix}:*` : '+eval');
    });
  const { missing, isTooOld, hasInfo, hasChannels } = JSON.parse(reply as string) as Audit;
  if (isTooOld) throw new RedisUnfitError(`Redis lacks the command LPOS. It must be version ${LEAST_REDIS} or later.`);
  if (missing) throw lacking(missing);
  return [
    hasInfo || 'The Redis user lacks +info, so nothing checks the eviction policy or keeps room for accepted jobs',
    hasChannels || `The Redis user lacks &${prefix}:*, +publish or +subscribe, so changes to jobs are polled for`,
  ].filter((warning) => warning !== true);
}

function lacking(rights: string): RedisUnfitError {
  return new RedisUnfitError(`The Redis user lacks a right that is needed. Grant it with ACL SETUSER: ${rights}`);
}
