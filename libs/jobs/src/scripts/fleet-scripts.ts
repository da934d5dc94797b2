import { Script } from './script.js';

/*
 *   fleet:leases   zset    worker ids by the time at which they count as gone
 *   fleet:reports  hash    a worker id → when it was last seen and its report, with a space between
 *   fleet:threads  zset    worker ids by their threads
 *   fleet:total    string  the sum of those, so that no heartbeat has to add them up
 */
const MEMBERSHIP = `
local function remove(id)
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
call('ZADD', key('fleet', 'leases'), now() + leaseMs, id)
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

export const backlogScript = new Script<[queuedJobs: number, runningJobs: number, subjobs: string]>(`
local counts, subjobs = {}, 0
for place, status in ipairs({'queued', 'running'}) do
  local ids = call('ZRANGE', key('index', 'all', status), 0, -1)
  counts[place] = #ids
  for _, id in ipairs(ids) do
    local job = read(id, 'taskCount', 'nextTask')
    if job.format == FORMAT then subjobs = subjobs + job.taskCount - job.nextTask + call('HLEN', key('job', id, 'open')) end
  end
end
return {counts[1], counts[2], string.format('%.0f', subjobs)}
`);
