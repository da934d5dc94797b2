import type { BacklogVerdict } from '../admission.js';
import { PRESENCE } from './format-1.js';
import type { StoredRun } from './janitor-scripts.js';
import { LIFE_CYCLE } from './life-cycle.js';
import { ownedScript, RECORD, type RecordReply } from './read-scripts.js';
import { Script } from './script.js';

/** Redis's clock and its `INFO memory`, if we may ask. As a script, it asks the node of a cluster that holds the jobs. */
export const inspectScript = new Script<[now: number, memory: string]>(`
local memory = redis.pcall('INFO', 'memory')
return {now(), type(memory) == 'string' and memory or ''}
`);

/** Gives the limit that one more live job would pass, if any. */
const ADMISSION = `
local function limitReached(owner, backlogLimit, ownerLimit)
  local function isAt(whose, limit)
    local live = call('ZCARD', key('index', whose, 'queued')) + call('ZCARD', key('index', whose, 'running'))
    return limit ~= '' and live >= tonumber(limit)
  end
  return isAt(owner, ownerLimit) and 'owner-backlog' or isAt('all', backlogLimit) and 'backlog'
end
`;

export type SubmitReply =
  ['created', RecordReply, format: string] | ['earlier', id: string] | [BacklogVerdict | 'late' | 'full'];

/**
 * Stores a new job, unless it arrives after its sender has given up, or its idempotency key names an earlier one.
 * It has format 1 if it can, until the whole fleet knows format 2.
 */
export const submitScript = new Script<SubmitReply>(
  LIFE_CYCLE,
  RECORD,
  PRESENCE,
  ADMISSION,
  `
local id, owner, idempotency, deadline, backlogLimit, ownerLimit, hasRoom, needsFormat2, outline = unpack(ARGV, 1, 9)
if now() > tonumber(deadline) then return {'late'} end
local earlier = idempotency ~= '' and call('GET', key('idempotency', idempotency))
if earlier then return {'earlier', earlier} end
if hasRoom ~= 'true' then return {'full'} end
local refusal = limitReached(owner, backlogLimit, ownerLimit)
if refusal then return {refusal} end

-- The index makes up for a counter that was lost.
local latest = call('ZREVRANGE', key('index', 'all', 'all'), 0, 0, 'WITHSCORES')[2]
local sequence = digits(1 + math.max(call('GET', key('sequence')) or 0, latest or 0))
call('SET', key('sequence'), sequence)
local format = (needsFormat2 == 'true' or isFleetUpgraded()) and 2 or 1
call('HSET', key('job', id), 'format', format, 'owner', owner, 'idempotency', idempotency, 'sequence', sequence,
  'status', 'queued', 'run', 1, 'createdAt', now(), 'ranMs', 0, 'stageNumber', 0, 'stageStartMs', 0,
  'nextTask', 0, 'finishedTasks', 0, 'earlierTasks', 0, unpack(ARGV, 14))
local values, notes, offsets, rules = unpack(ARGV, 10, 13)
call('MSET', key('job', id, 'values'), values, key('job', id, 'notes'), notes, key('job', id, 'offsets'), offsets)
if rules ~= '' then call('SET', key('job', id, 'rules'), rules) end
call('RPUSH', key('job', id, 'stages'), outline)
if idempotency ~= '' then call('SET', key('idempotency', idempotency), id) end
local job = read(id)
file(job)
keepSpare(job)
return {'created', record(job), job.format}
`,
);

/** Checks a submit against the job that its idempotency key names. If that is gone, the key is free again. */
export const repeatScript = new Script<'repeated' | 'mismatch' | 'restoring' | 'gone'>(`
local id, idempotency, bodyHash = unpack(ARGV)
local job = read(id, 'bodyHash')
if job.format then
  if job.bodyHash ~= bodyHash then return 'mismatch' end
  -- A full Redis lets a script go on if its first write frees memory.
  call('HDEL', job.key, 'repeated')
  call('HSET', job.key, 'repeated', 1)
  return 'repeated'
end
if call('EXISTS', key('job', id, 'spare')) == 1 then return 'restoring' end
if call('GET', key('idempotency', idempotency)) == id then call('DEL', key('idempotency', idempotency)) end
return 'gone'
`);

/** Removes a job whose submit was refused, unless a repeat of that submit has been given its id. */
export const withdrawScript = new Script<null>(
  LIFE_CYCLE,
  `
local job = read(ARGV[1], 'repeated')
if job.format and not job.repeated then erase(job) end
`,
);

/** Gives the run that it ended. Cancelling twice is no conflict. */
export const cancelScript = ownedScript<StoredRun>(`
if isLive(job) then finish(job, 'cancelled') end
if job.status ~= 'cancelled' then return {'conflict', 'This job has already ended: its status is ' .. job.status .. '.'} end
return {'ok', {job.format, job.run}}
`);

/**
 * Starts the job's next run, and keeps its findings and finished tasks. Its time limit is the one given or else the one
 * that it had, and at most the longest.
 */
export const resumeScript = ownedScript<[...StoredRun, priority: string] | BacklogVerdict>(
  ADMISSION,
  `
local newLimit, longestLimit, backlogLimit, ownerLimit = unpack(ARGV, 3)
if isLive(job) or job.status == 'completed' then
  return {'conflict', 'Only a cancelled, timed-out or failed job can be resumed, and this one is ' .. job.status .. '.'}
end
if not hasItems(job) then return {'conflict', LOST_ITEMS} end
local refusal = limitReached(job.owner, backlogLimit, ownerLimit)
if refusal then return {'ok', refusal} end

local limit = newLimit ~= '' and newLimit or call('HGET', job.key, 'timeLimitSeconds')
if longestLimit ~= '' and (tonumber(limit) or math.huge) > tonumber(longestLimit) then limit = longestLimit end
call('HSET', job.key, 'run', digits(job.run + 1), 'timeLimitSeconds', limit)
call('HDEL', job.key, 'finishedAt', 'error', 'planFailures', 'callback')
-- Workers of format 1 count a task's failures here.
local open = key('job', job.id, 'open')
for _, task in ipairs(call('HKEYS', open)) do call('HSET', open, task, 0) end
setStatus(job, 'queued')
keepSpare(job)
return {'ok', {job.format, digits(job.run + 1), call('HGET', job.key, 'priority')}}
`,
);

/** Gives the job's last run. */
export const deleteScript = ownedScript<StoredRun>(`
erase(job)
return {'ok', {job.format, job.run}}
`);
