/** The fields of the record that `LEDGER` needs on a job from `read`. */
export const LEDGER_FIELDS = `'stageId', 'taskCount', 'nextTask', 'finishedTasks', 'ledgerAt'`;

/**
 * Lua functions on the ledger of a job's stage. It lies in the record, so it is lost or rolled back only together with
 * the findings. It stays small however many tasks there are:
 *
 *   nextTask       the tasks below it have been handed out
 *   open:TASK      one for each of those that has not finished → how often it has failed
 *   finishedTasks  how many have finished. It rises only in the write that stores a task's findings and closes it
 *
 * A stage is finished when that count is full, and never because no task is seen to be open.
 */
export const LEDGER = `
local function isOpen(job, task) return call('HEXISTS', job.key, 'open:' .. task) == 1 end
local function isStageFinished(job) return tonumber(job.finishedTasks) == tonumber(job.taskCount) end

local function openTasks(job)
  local tasks = {}
  for _, field in ipairs(call('HKEYS', job.key)) do tasks[#tasks + 1] = field:match('^open:(.*)') end
  return tasks
end

local function setCounts(job, nextTask, finishedTasks)
  job.nextTask, job.finishedTasks = digits(nextTask), digits(finishedTasks)
  call('HSET', job.key, 'nextTask', job.nextTask, 'finishedTasks', job.finishedTasks)
end

local function startStage(job)
  for _, task in ipairs(openTasks(job)) do call('HDEL', job.key, 'open:' .. task) end
  setCounts(job, 0, 0)
end

-- Hands out tasks until so many are open, and gives the new ones.
local function fillWindow(job, size)
  local first = tonumber(job.nextTask)
  local count = math.min(size - (first - job.finishedTasks), job.taskCount - first)
  local tasks = {}
  for place = 1, count do
    tasks[place] = first + (place - 1)
    call('HSET', job.key, 'open:' .. digits(tasks[place]), 0)
  end
  if count > 0 then setCounts(job, first + count, job.finishedTasks) end
  return tasks
end

-- False if the task was not open, so that none counts twice.
local function closeTask(job, task)
  if call('HDEL', job.key, 'open:' .. task) == 0 then return false end
  setCounts(job, job.nextTask, job.finishedTasks + 1)
  return true
end
`;

/** For scripts that only look. They need `partKeys(id, 'open')`. */
export const OPEN_COUNT = `
local function openCount(job)
  if job.format == '1' then return call('HLEN', key('job', job.id, 'open')) end
  local counts = read(job.id, 'nextTask', 'finishedTasks')
  return counts.nextTask - counts.finishedTasks
end
`;
