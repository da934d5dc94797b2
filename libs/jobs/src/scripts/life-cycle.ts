/** Lua functions that move a job from `read` between statuses, and keep the indexes and clocks in step. */
export const LIFE_CYCLE = `
local function isLive(job) return job.status == 'queued' or job.status == 'running' end
local function announce(job) call('PUBLISH', key('change'), job.id) end
local function index(job, status)
  for _, owner in ipairs({'all', job.owner}) do call('ZADD', key('index', owner, status), job.sequence, job.id) end
end
local function unindex(job, status)
  for _, owner in ipairs({'all', job.owner}) do call('ZREM', key('index', owner, status), job.id) end
end
local function setStatus(job, status)
  unindex(job, job.status)
  index(job, status)
  job.status = status
  call('HSET', job.key, 'status', status)
  call('PUBLISH', key(isLive(job) and 'progress' or 'change'), job.id)
end
local function runningMs(job)
  local clock = read(job.id, 'ranMs', 'runningSince')
  return clock.ranMs + (clock.runningSince and now() - clock.runningSince or 0)
end
local function finish(job, status)
  -- A full Redis lets a script go on if its first write frees memory.
  call('ZREM', key('deadlines'), job.id)
  call('HSET', job.key, 'finishedAt', now(), 'ranMs', runningMs(job))
  call('HDEL', job.key, 'runningSince')
  call('ZADD', key('expiries'), now() + call('HGET', job.key, 'retentionMs'), job.id)
  setStatus(job, status)
end
local function erase(job)
  local idempotency = call('HGET', job.key, 'idempotency')
  if idempotency ~= '' then call('DEL', key('idempotency', idempotency)) end
  call('UNLINK', job.key)
  for _, part in ipairs({'open', 'values', 'notes', 'offsets', 'stages', 'cells', 'improvements'}) do
    call('UNLINK', key('job', job.id, part))
  end
  unindex(job, 'all')
  unindex(job, job.status)
  call('ZREM', key('deadlines'), job.id)
  call('ZREM', key('expiries'), job.id)
  announce(job)
end
-- A job that has no answer yet runs on until it has one.
local function timeOutIfDue(job)
  local deadline = call('ZSCORE', key('deadlines'), job.id)
  if not deadline or tonumber(deadline) > now() or call('HEXISTS', job.key, 'brief') == 0 then return false end
  finish(job, 'timed-out')
  return true
end
`;
