import { createHash } from 'node:crypto';
import type { RedisClient } from '@ssr/redis';
import { FORMATS } from '../formats.js';

type Argument = string | number | Buffer;

/** A connection, and the part of Redis that it works in. */
export interface Keyspace {
  readonly redis: RedisClient;
  /** Starts every key and channel. Its braces keep all keys in one slot of a cluster. */
  readonly prefix: string;
}

/**
 * Every script declares this key, and none makes it. While a slot moves, a cluster refuses a command that names a
 * missing key beside another, so no script runs on a node that has only some of our keys.
 */
const ABSENT = 'absent';

const PRELUDE = `
local call = redis.call
local PREFIX = KEYS[1]:sub(1, -${ABSENT.length + 1})
local declared = {}
for _, name in ipairs(KEYS) do declared[name] = true end
local function key(...)
  local name = PREFIX .. table.concat({...}, ':')
  if not declared[name] then error('The script did not declare the key ' .. name) end
  return name
end
local function now()
  local time = call('TIME')
  return time[1] * 1000 + math.floor(time[2] / 1000)
end
-- Some versions of Redis would store a round number as 1e+8.
local function digits(number) return string.format('%.0f', number) end
local function read(id, ...)
  local job, names = { id = id, key = key('job', id) }, {'format', 'owner', 'sequence', 'status', 'run', ...}
  for place, value in ipairs(call('HMGET', job.key, unpack(names))) do job[names[place]] = value end
  return job
end
local function isReadable(job) return ${FORMATS.map((format) => `job.format == '${format}'`).join(' or ')} end
`;

/** A Lua script, and so one atomic step in Redis. */
export class Script<Reply> {
  private readonly source: string;
  private readonly name: string;

  constructor(...parts: string[]) {
    this.source = PRELUDE + parts.join('');
    this.name = `ssr${createHash('sha1').update(this.source).digest('hex')}`;
  }

  /** `keys` are all that the script may touch, named as in keys.ts. There must be at least one. */
  run(space: Keyspace, keys: readonly string[], ...args: Argument[]): Promise<Reply> {
    return this.send(space, this.name, keys, args);
  }

  /** As `run`, for a reply whose strings are bytes. */
  runForBytes(space: Keyspace, keys: readonly string[], ...args: Argument[]): Promise<Reply> {
    return this.send(space, `${this.name}Buffer`, keys, args);
  }

  private send(
    { redis, prefix }: Keyspace,
    command: string,
    keys: readonly string[],
    args: Argument[],
  ): Promise<Reply> {
    if (!(this.name in redis)) redis.defineCommand(this.name, { lua: this.source });
    const commands = redis as unknown as Record<string, (...args: Argument[]) => Promise<Reply>>;
    return commands[command](keys.length + 1, ...[ABSENT, ...keys].map((key) => `${prefix}:${key}`), ...args);
  }
}
