import { LIFE_CYCLE } from './life-cycle.js';
import { Script } from './script.js';

/*
 *   job:ID:calls   hash  a run whose end is still to be told → the record as it was at that end
 *   outbox         zset  ID:RUN for each of those, by the time at which to see that it is in the queue
 *   outbox:counts  hash  attempts by outcome, for the metrics
 *
 * The step that ends a job writes the first two; see life-cycle.ts. They stay until the call is delivered or given up.
 */

export const dueCallsScript = new Script<string[]>(
  `return call('ZRANGEBYSCORE', key('outbox'), 0, now(), 'LIMIT', 0, ARGV[1])`,
);

/** Puts off the next look at the given entries, unless they have been settled meanwhile. */
export const postponeScript = new Script<null>(`
for place = 2, #ARGV do call('ZADD', key('outbox'), 'XX', now() + ARGV[1], ARGV[place]) end
`);

/** Null if the call is settled, or its job is gone. */
export const readCallScript = new Script<string | null>(`
local id, run = unpack(ARGV)
local snapshot = call('HGET', key('job', id, 'calls'), run)
if not snapshot then call('ZREM', key('outbox'), id .. ':' .. run) end
return snapshot
`);

/** Notes an attempt. The job shows it only if it has not been resumed since the end that the call tells of. */
export const noteAttemptScript = new Script<null>(
  LIFE_CYCLE,
  `
local id, run, outcome, state = unpack(ARGV)
local job, calls = read(id), key('job', id, 'calls')
if call('HEXISTS', calls, run) == 0 then return end
-- A full Redis lets a script go on if its first write frees memory.
call('ZREM', key('outbox'), id .. ':' .. run)
if outcome == 'retried' then call('ZADD', key('outbox'), now(), id .. ':' .. run) else call('HDEL', calls, run) end
call('HINCRBY', key('outbox', 'counts'), outcome, 1)
if not isReadable(job) then return end
if job.run == run then call('HSET', job.key, 'callback', state) end
file(job)
`,
);

export const callCountsScript = new Script<[pending: number, ...attempts: (string | null)[]]>(
  `return {call('ZCARD', key('outbox')), unpack(call('HMGET', key('outbox', 'counts'), unpack(ARGV)))}`,
);
