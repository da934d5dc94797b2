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
  for _, name in ipairs({'leases', 'leases:2', 'threads'}) do call('ZREM', key('fleet', name), id) end
  call('HDEL', key('fleet', 'reports'), id)
end
local function addUpThreads()
  local total, workers = 0, call('ZRANGE', key('fleet', 'threads'), 0, -1, 'WITHSCORES')
  for at = 2, #workers, 2 do total = total + workers[at] end
  call('SET', key('fleet', 'total'), total)
  return total
end
`;

/** Renews a worker's lease, drops the workers whose lease is over, and gives the fleet's threads. */
export const heartbeatScript = new Script<number>(
  MEMBERSHIP,
  `
local id, threads, leaseMs, report = unpack(ARGV)
local isNew = call('ZADD', key('fleet', 'threads'), threads, id) == 1
local leaseEnd = now() + leaseMs
call('ZADD', key('fleet', 'leases'), leaseEnd, id)
call('ZADD', key('fleet', 'leases:2'), leaseEnd, id)
call('ZREMRANGEBYSCORE', key('fleet', 'leases:2'), 0, now())
call('HSET', key('fleet', 'reports'), id, now() .. ' ' .. report)
local gone = call('ZRANGEBYSCORE', key('fleet', 'leases'), 0, now())
for _, other in ipairs(gone) do remove(other) end
-- With a total that was lost, no job would hand out any task.
local total = tonumber(call('GET', key('fleet', 'total'))) or 0
return (isNew or #gone > 0 or total < tonumber(threads)) and addUpThreads() or total
`,
);

export const leaveScript = new Script<null>(MEMBERSHIP, `remove(ARGV[1]) addUpThreads()`);

export const reportsScript = new Script<string[]>(`
local reports = {}
for _, id in ipairs(call('ZRANGEBYSCORE', key('fleet', 'leases'), now(), '+inf')) do
  reports[#reports + 1] = call('HGET', key('fleet', 'reports'), id) or nil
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
