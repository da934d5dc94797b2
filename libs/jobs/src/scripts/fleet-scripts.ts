import { OPEN_COUNT } from './ledger.js';
import { Script } from './script.js';

/*
 *   fleet:leases    zset    worker ids by the time at which they count as gone
 *   fleet:leases:2  zset    the same, of the workers that know format 2
 *   fleet:reports   hash    a worker id → when it was last seen and its report, with a space between
 *   fleet:threads   zset    worker ids by their threads
 *   fleet:total     string  the sum of those, so that no heartbeat has to add them up
 */
export const FLEET_KEYS = ['leases', 'leases:2', 'reports', 'threads', 'total'].map((name) => `fleet:${name}`);

const MEMBERSHIP = `
local function remove(id)
  call('ZREM', key('fleet', 'leases:2'), id)
  local threads = call('ZSCORE', key('fleet', 'threads'), id)
  if not threads then return end
  call('ZREM', key('fleet', 'threads'), id)
  call('ZREM', key('fleet', 'leases'), id)
  call('HDEL', key('fleet', 'reports'), id)
  call('DECRBY', key('fleet', 'total'), threads)
end
`;

/** Renews a worker's lease, drops the workers whose lease is over, and gives the fleet's threads. */
export const heartbeatScript = new Script<string>(
  MEMBERSHIP,
  `
local id, threads, leaseMs, report = unpack(ARGV)
if call('ZADD', key('fleet', 'threads'), threads, id) == 1 then call('INCRBY', key('fleet', 'total'), threads) end
local leaseEnd = now() + leaseMs
call('ZADD', key('fleet', 'leases'), leaseEnd, id)
call('ZADD', key('fleet', 'leases:2'), leaseEnd, id)
call('ZREMRANGEBYSCORE', key('fleet', 'leases:2'), 0, now())
call('HSET', key('fleet', 'reports'), id, now() .. ' ' .. report)
for _, gone in ipairs(call('ZRANGEBYSCORE', key('fleet', 'leases'), 0, now())) do remove(gone) end
return call('GET', key('fleet', 'total'))
`,
);

export const leaveScript = new Script<null>(MEMBERSHIP, `remove(ARGV[1])`);

export const reportsScript = new Script<string[]>(`
local reports = {}
for _, id in ipairs(call('ZRANGEBYSCORE', key('fleet', 'leases'), now(), '+inf')) do
  table.insert(reports, call('HGET', key('fleet', 'reports'), id))
end
return reports
`);

export const liveJobsScript = new Script<[queued: string[], running: string[]]>(`
return {call('ZRANGE', key('index', 'all', 'queued'), 0, -1), call('ZRANGE', key('index', 'all', 'running'), 0, -1)}
`);

/** How many tasks of their stages the given jobs have left. */
export const tasksLeftScript = new Script<string>(
  OPEN_COUNT,
  `
local tasks = 0
for _, id in ipairs(ARGV) do
  local job = read(id, 'taskCount', 'nextTask')
  if isReadable(job) then tasks = tasks + (job.taskCount - job.nextTask) + openCount(job) end
end
return digits(tasks)
`,
);
