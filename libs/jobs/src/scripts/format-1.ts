/*
 * Living beside the processes that know only format 1, here called old.
 *
 * They announce no version, but they give themselves away. An old worker has a lease in fleet:leases and none in
 * fleet:leases:2. Every old API and worker runs a janitor, which counts in janitor:turns twice a second.
 * janitor:2:watch holds that count as last seen, and for how many more of our janitor's turns it must stand still.
 * Turns, unlike time, do not pass while Redis is out of everyone's reach.
 */

/** About 15 s, which outlasts the restart of an old process. */
const QUIET_TURNS = 30;
/** A count that has never been seen to move may be from long ago. */
const FIRST_LOOK_TURNS = 4;
/** An old API may accept a job before its janitor's first turn. */
const FIRST_TURN_MS = 2000;

/** Lua functions that need the `PRESENCE_KEYS`. */
export const PRESENCE = `
local function countLeases(name) return call('ZCOUNT', key('fleet', name), now(), '+inf') end
local function hasOldWorker() return countLeases('leases') > countLeases('leases:2') end

local function readWatch()
  local watch = call('HMGET', key('janitor', '2', 'watch'), 'count', 'turnsLeft')
  return call('GET', key('janitor', 'turns')), watch[1], tonumber(watch[2])
end
local function watchOldJanitors()
  local count, seen, turnsLeft = readWatch()
  if not count or (count == seen and turnsLeft == 0) then return end
  if not seen then turnsLeft = ${FIRST_LOOK_TURNS} elseif count ~= seen then turnsLeft = ${QUIET_TURNS} end
  call('HSET', key('janitor', '2', 'watch'), 'count', count, 'turnsLeft', turnsLeft - 1)
end

-- With no worker at all, the next to come may be an old one.
local function isFleetUpgraded()
  if countLeases('leases:2') == 0 or hasOldWorker() then return false end
  local count, seen, turnsLeft = readWatch()
  return not count or (count == seen and turnsLeft == 0)
end
`;

/**
 * Lua functions that keep a job of format 1 in step, and move it on to format 2. They come after `LIFE_CYCLE`, `LEDGER`
 * and `PRESENCE`.
 *
 * Old workers keep no count of finished tasks. They list the open ones in job:ID:open, and take the rest for finished.
 * So we write that list as well as the ledger, and `ledgerAt` says for which stage and `nextTask` the ledger holds.
 */
export const FORMAT_1 = `
local function position(job) return job.stageId .. ' ' .. job.nextTask end

-- Makes the hash's fields that start with the mark be those of the tasks that are wanted.
local function match(hash, mark, present, wanted)
  local isMissing = {}
  for _, task in ipairs(wanted) do isMissing[task] = true end
  for _, task in ipairs(present) do
    if isMissing[task] then isMissing[task] = false else call('HDEL', hash, mark .. task) end
  end
  for _, task in ipairs(wanted) do
    if isMissing[task] then call('HSET', hash, mark .. task, 0) end
  end
end

local function saveLedger(job)
  if job.format ~= '1' then return end
  local list = key('job', job.id, 'open')
  match(list, '', call('HKEYS', list), openTasks(job))
  call('HSET', job.key, 'ledgerAt', position(job))
end

-- A list that holds the task handed out last is no older than the record. Only while an old worker is at work, and
-- would itself go by the list, is less enough.
local function isCredible(job, listed, isShared)
  local nextTask, last = tonumber(job.nextTask), -1
  for _, task in ipairs(listed) do last = math.max(last, tonumber(task)) end
  if last >= nextTask - 1 then return last == nextTask - 1 end
  return isShared and (#listed > 0 or nextTask == tonumber(job.taskCount))
end

-- Takes over what old workers have done. If their list cannot be believed, their part of the stage is done again.
local function loadLedger(job)
  if job.format ~= '1' then return end
  local listed = call('HKEYS', key('job', job.id, 'open'))
  local isOurs, isShared = job.ledgerAt == position(job), hasOldWorker()
  if (isShared or not isOurs) and isCredible(job, listed, isShared) then
    match(job.key, 'open:', openTasks(job), listed)
    setCounts(job, job.nextTask, job.nextTask - #listed)
  elseif not isOurs then
    startStage(job)
  end
  saveLedger(job)
end

-- Gives a live job format 2 once no old process is left. A new run then takes it to that format's queues.
local function upgradeIfSafe(job)
  if job.format ~= '1' or not isFleetUpgraded() then return false end
  local origin = read(job.id, 'createdAt', 'parts')
  -- An old API writes no parts.
  if not origin.parts and now() - origin.createdAt < ${FIRST_TURN_MS} then return false end
  loadLedger(job)
  call('UNLINK', key('job', job.id, 'open'))
  call('HDEL', job.key, 'ledgerAt')
  job.format, job.run = '2', digits(job.run + 1)
  call('HSET', job.key, 'format', job.format, 'run', job.run, 'inheritedStage', job.stageId)
  file(job)
  keepSpare(job)
  signal('change', job)
  return true
end
`;
