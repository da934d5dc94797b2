import { createHash } from 'node:crypto';
import type { RedisClient } from '@ssr/redis';
import { FORMAT } from '../job-record.js';

type Argument = string | number | Buffer;

/** A connection, and the part of Redis that it works in. */
export interface Keyspace {
  readonly redis: RedisClient;
  /** Starts every key and channel. Its braces keep all keys in one slot of a cluster, so a script may touch any. */
  readonly prefix: string;
}

/*
 * The keys, after the prefix:
 *
 *   job:ID               hash    the record; see job-record.ts
 *   job:ID:open          hash    the stage's tasks that are handed out and not finished → how often each has failed
 *   job:ID:values        string  the items; see stored-items.ts. So are :notes and :offsets
 *   job:ID:stages        list    the latest stages, for the activity
 *   job:ID:cells         hash    a cell of a stage → the worker that last worked in it; see cell-names.ts
 *   job:ID:improvements  list    the latest better answers
 *   index:OWNER:STATUS   zset    job ids by order of submission; either part may be `all`
 *   idempotency:HASH     string  a job id
 *   deadlines, expiries  zset    job ids by the end of their time limit, and of their retention
 *   fleet:…                      see fleet-scripts.ts
 *   plans:…, subjobs:…           BullMQ's
 */
const PRELUDE = `
local call = redis.call
local FORMAT = '${FORMAT}'
local function key(...) return KEYS[1] .. ':' .. table.concat({...}, ':') end
local function now()
  local time = call('TIME')
  return time[1] * 1000 + math.floor(time[2] / 1000)
end
local function read(id, ...)
  local job, names = { id = id, key = key('job', id) }, {'format', 'owner', 'sequence', 'status', 'run', ...}
  for place, value in ipairs(call('HMGET', job.key, unpack(names))) do job[names[place]] = value end
  return job
end
`;

/** A Lua script, and so one atomic step in Redis. */
export class Script<Reply> {
  private readonly source: string;
  private readonly name: string;

  constructor(...parts: string[]) {
    this.source = PRELUDE + parts.join('');
    this.name = `ssr${createHash('sha1').update(this.source).digest('hex')}`;
  }

  run(space: Keyspace, ...args: Argument[]): Promise<Reply> {
    return this.send(space, this.name, args);
  }

  /** As `run`, for a reply whose strings are bytes. */
  runForBytes(space: Keyspace, ...args: Argument[]): Promise<Reply> {
    return this.send(space, `${this.name}Buffer`, args);
  }

  private send({ redis, prefix }: Keyspace, command: string, args: Argument[]): Promise<Reply> {
    if (!(this.name in redis)) redis.defineCommand(this.name, { numberOfKeys: 1, lua: this.source });
    const commands = redis as unknown as Record<string, (...args: Argument[]) => Promise<Reply>>;
    return commands[command](prefix, ...args);
  }
}
