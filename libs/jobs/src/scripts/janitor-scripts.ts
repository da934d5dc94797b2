import { LIFE_CYCLE } from './life-cycle.js';
import { Script } from './script.js';

type Run = [jobId: string, run: string];

const BATCH = 200;

/**
 * Times out and erases the jobs that are due, and gives their runs. Also gives the next batch of live runs that have no
 * parent in BullMQ, taking turns through all of them. Only one caller in each interval does any of this.
 */
export const sweepScript = new Script<[ended: Run[], orphans: [...Run, priority: string][]]>(
  LIFE_CYCLE,
  `
local intervalMs, parentPrefix = unpack(ARGV)
local ended, orphans = {}, {}
if call('EXISTS', key('janitor', 'turn')) == 1 then return {ended, orphans} end
-- A full Redis lets a script go on if its first write frees memory.
call('DEL', key('janitor', 'turn'))
call('SET', key('janitor', 'turn'), 1, 'PX', intervalMs)

local function eachDue(name, act)
  local passed, acted = 0, 0
  while acted < ${BATCH} do
    local id = call('ZRANGEBYSCORE', key(name), 0, now(), 'LIMIT', passed, 1)[1]
    if not id then return end
    local job = read(id)
    if job.format == FORMAT and act(job) ~= false then
      table.insert(ended, {id, job.run})
      acted = acted + 1
    else
      passed = passed + 1
    end
  end
end
eachDue('deadlines', timeOutIfDue)
eachDue('expiries', erase)

local turn = call('INCR', key('janitor', 'turns'))
for _, status in ipairs({'queued', 'running'}) do
  local live = key('index', 'all', status)
  local first = ${BATCH} * (turn % math.max(1, math.ceil(call('ZCARD', live) / ${BATCH})))
  for _, id in ipairs(call('ZRANGE', live, first, first + ${BATCH - 1})) do
    local job = read(id, 'priority')
    if job.format == FORMAT and call('EXISTS', parentPrefix .. id .. '-' .. job.run) == 0 then
      table.insert(orphans, {id, job.run, job.priority})
    end
  end
end
return {ended, orphans}
`,
);
