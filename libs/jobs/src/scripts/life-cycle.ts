import { VIEW_FIELDS } from '../job-record.js';
import { STATUSES } from '../keys.js';
import { RANKING } from './share-scripts.js';

/** A job that owes a call is kept at least this long after its end, which outlasts the retries. */
const OWING_RETENTION_MS = 2 * 86_400_000;

/** Lua functions that move a job from `read` between statuses. They need its `jobKeys`. */
export const LIFE_CYCLE = `${RANKING}
local STATUSES = {'${STATUSES.join("', '")}'}
local LOST_ITEMS = "The job's items are missing from Redis. Submit it again."

local function isLive(job) return job.status == 'queued' or job.status == 'running' end
-- A user of Redis may have no right to channels.
local function signal(kind, job) redis.pcall('PUBLISH', PREFIX .. kind, job.id) end

local function runningMs(job)
  local clock = read(job.id, 'ranMs', 'runningSince')
  return clock.ranMs + (clock.runningSince and now() - clock.runningSince or 0)
end
local function deadlineOf(job)
  local clock = read(job.id, 'runningSince', 'timeLimitSeconds')
  local limit = tonumber(clock.timeLimitSeconds)
  return clock.runningSince and limit and clock.runningSince + 1000 * limit or false
end
local function hasItems(job)
  local function has(part) return call('EXISTS', key('job', job.id, part)) == 1 end
  return has('values') and has('notes') and has('offsets') and (call('HGET', job.key, 'parts') ~= 'rules' or has('rules'))
end

-- Makes the indexes and the timetables say what the record does.
local function file(job)
  local function enter(name, score)
    if score then call('ZADD', name, score, job.id) else call('ZREM', name, job.id) end
  end
  local times = read(job.id, 'finishedAt', 'retentionMs')
  local leastKeptMs = call('EXISTS', key('job', job.id, 'calls')) * ${OWING_RETENTION_MS}
  -- A full Redis lets a script go on if its first write frees memory.
  enter(key('deadlines'), false)
  enter(key('deadlines'), deadlineOf(job))
  enter(key('expiries'), times.finishedAt and times.finishedAt + math.max(times.retentionMs, leastKeptMs))
  for _, owner in ipairs({'all', job.owner}) do
    enter(key('index', owner, 'all'), job.sequence)
    for _, status in ipairs(STATUSES) do enter(key('index', owner, status), status == job.status and job.sequence) end
  end
  rank(job)
end
local function setStatus(job, status)
  job.status = status
  call('HSET', job.key, 'status', status)
  file(job)
  signal(isLive(job) and 'progress' or 'change', job)
end

-- The call keeps the record as it is now, since the job may be resumed before it is made.
local function oweCall(job, status)
  if call('HEXISTS', job.key, 'callbackUrl') == 0 then return end
  local record = read(job.id, 'finishedTasks', '${VIEW_FIELDS.join("', '")}')
  record.status, record.runningMs, record.openTasks = status, runningMs(job), record.nextTask - record.finishedTasks
  for name, value in pairs(record) do record[name] = value or cjson.null end
  call('HSET', key('job', job.id, 'calls'), job.run, cjson.encode(record))
  call('ZADD', key('outbox'), now(), job.id .. ':' .. job.run)
end

-- Every end of a job goes through here.
local function finish(job, status, cause)
  if status ~= 'cancelled' and not hasItems(job) then status, cause = 'failed', LOST_ITEMS end
  local ranMs = runningMs(job)
  -- This first write frees memory.
  call('HDEL', job.key, 'runningSince')
  call('HSET', job.key, 'finishedAt', now(), 'ranMs', ranMs)
  if cause then call('HSET', job.key, 'error', cause) end
  oweCall(job, status)
  setStatus(job, status)
end

-- A job that has no answer runs on until a step of it has had its chance to give one.
local function timeOutIfDue(job, hasTried)
  local deadline = deadlineOf(job)
  if not deadline or deadline > now() then return end
  local state = read(job.id, 'stageNumber')
  if hasTried or state.stageNumber ~= '0' or call('HEXISTS', job.key, 'brief') == 1 then finish(job, 'timed-out') end
end

-- It goes by the declared keys, so it needs no record, and works on any format.
local function erase(job)
  for _, run in ipairs(call('HKEYS', key('job', job.id, 'calls'))) do call('ZREM', key('outbox'), job.id .. ':' .. run) end
  for _, name in ipairs(KEYS) do
    local kind = name:match('^%l+', #PREFIX + 1)
    if kind == 'job' then call('UNLINK', name)
    elseif kind == 'index' or kind == 'deadlines' or kind == 'expiries' then call('ZREM', name, job.id)
    elseif kind == 'idempotency' and call('GET', name) == job.id then call('DEL', name) end
  end
  signal('change', job)
end

local function copyHash(from, to)
  call('DEL', to)
  local fields = call('HGETALL', from)
  for at = 1, #fields, 2 do call('HSET', to, fields[at], fields[at + 1]) end
end
-- Any earlier record is sound, as it holds the findings with the ledger. Format 1's processes would not erase the copy.
local function keepSpare(job)
  if job.format ~= '1' then copyHash(job.key, key('job', job.id, 'spare')) end
end
`;
