import { MOST_IMPROVEMENTS, MOST_STAGES } from '../activity.js';
import { CELL_NAMES } from './cell-names.js';
import { LIFE_CYCLE } from './life-cycle.js';
import { Script } from './script.js';

/** The run has ended, or another has taken its place. */
type Over = ['over'];

export type StateReply = [
  verdict: 'ok',
  goal: string,
  priority: string,
  stage: string,
  stageId: string,
  stageNumber: string,
  digest: string,
  /** Null if the caller has them. */
  findings: string | null,
  runningMs: number,
  /** Until the time limit, and no more than a timer takes. */
  msLeft: number | null,
  tasks: number[],
];

export type CommitReply =
  | Over
  /** Nothing was done, because the findings are no longer those that the caller merged with. */
  | [verdict: 'retry', digest: string, findings: string]
  | [verdict: 'ok' | 'ended', isApplied: 0 | 1, newTasks: number[]];

/** Every script here takes a job's id and the number of its run first. */
const RUN = `${LIFE_CYCLE}${CELL_NAMES}
local job = read(ARGV[1], 'stageId', 'stageNumber', 'taskCount', 'nextTask', 'digest')
local open = key('job', job.id, 'open')
if not job.format then return {'over'} end
if job.format ~= FORMAT then return {'unreadable', job.format} end
if job.run ~= ARGV[2] then return {'over'} end

-- Some versions of Redis would store a round number as 1e+8.
local function digits(number) return string.format('%.0f', number) end

local function fillWindow(size)
  local first = tonumber(job.nextTask)
  local count = math.min(size - call('HLEN', open), job.taskCount - first)
  local tasks = {}
  for place = 1, count do
    tasks[place] = first + place - 1
    call('HSET', open, digits(tasks[place]), 0)
  end
  if count > 0 then call('HSET', job.key, 'nextTask', digits(first + count)) end
  return tasks
end
`;

const STATE = `
local function state(knownDigest, tasks)
  local fields = read(job.id, 'goal', 'priority', 'stage')
  local findings = knownDigest ~= job.digest and call('HGET', job.key, 'findings')
  local deadline = call('ZSCORE', key('deadlines'), job.id)
  local msLeft = deadline and math.max(0, math.min(math.ceil(deadline - now()), 2^31 - 2))
  return {'ok', fields.goal, fields.priority, fields.stage, job.stageId, job.stageNumber, job.digest, findings,
    runningMs(job), msLeft, tasks}
end
if not isLive(job) then return {'over'} end
`;

type StateScript = Script<StateReply | Over | ['unreadable', string]>;

/** Its tasks are the one that was given if that is open, and otherwise none. It changes only that task's cell. */
export const readRunScript: StateScript = new Script(
  RUN,
  STATE,
  `
local knownDigest, stageId, task, worker = unpack(ARGV, 3)
if stageId ~= job.stageId or call('HEXISTS', open, task) == 0 then return state(knownDigest, {}) end
nameCell(job, task, worker)
return state(knownDigest, {tonumber(task)})
`,
);

/** Starts the run's clock if it is queued, and fills the window. Its tasks are all that are open. */
export const attendScript: StateScript = new Script(
  RUN,
  STATE,
  `
local knownDigest, window, planner = unpack(ARGV, 3)
if job.status == 'queued' then
  call('HSET', job.key, 'runningSince', now())
  call('HSETNX', job.key, 'startedAt', now())
  local limit = tonumber(call('HGET', job.key, 'timeLimitSeconds'))
  if limit then call('ZADD', key('deadlines'), now() + 1000 * limit, job.id) end
  setStatus(job, 'running')
end
fillWindow(window)
local tasks = call('HKEYS', open)
for place, task in ipairs(tasks) do tasks[place] = tonumber(task) end
table.sort(tasks)
if planner and job.stageNumber == '0' and tasks[1] then nameCell(job, tasks[1], planner) end
return state(knownDigest, tasks)
`,
);

/**
 * Makes a script that stores findings and takes a step in the ledger, both or neither. A task therefore never counts as
 * finished while what it found is missing. Lua cannot compare exact ratios, so the caller merges and this compares and
 * sets. The step's own arguments start at the ninth.
 */
function commitScript(step: string): Script<CommitReply | ['unreadable', string]> {
  return new Script(
    RUN,
    `
local knownDigest, digest, findings, brief, excess, isSettled = unpack(ARGV, 3, 8)
-- An ended job's result stays as it is, except that it may still get its first answer.
if not isLive(job) and call('HEXISTS', job.key, 'brief') == 1 then return {'over'} end
if knownDigest ~= job.digest then return {'retry', job.digest, call('HGET', job.key, 'findings')} end
if digest ~= '' then
  call('HSET', job.key, 'findings', findings, 'digest', digest)
  if brief ~= '' then call('HSET', job.key, 'brief', brief) end
  if excess ~= '' then
    call('RPUSH', key('job', job.id, 'improvements'), runningMs(job) .. ' ' .. excess)
    call('LTRIM', key('job', job.id, 'improvements'), -${MOST_IMPROVEMENTS}, -1)
  end
  announce(job)
end
if not isLive(job) then return {'over'} end

local isApplied, newTasks = 0, {}
${step}
if isApplied == 1 then call('PUBLISH', key('progress'), job.id) end
if isSettled == 'true' then finish(job, 'completed') else timeOutIfDue(job) end
return {isLive(job) and 'ok' or 'ended', isApplied, newTasks}
`,
  );
}

export const noteScript = commitScript('');

/** Counts a task as finished, once, and hands out the next. */
export const finishTaskScript = commitScript(`
local stageId, task, worker, window = unpack(ARGV, 9)
if stageId == job.stageId and call('HDEL', open, task) == 1 then
  nameCell(job, task, worker)
  isApplied, newTasks = 1, fillWindow(window)
end
`);

/** Replaces the stage, only if every one of its tasks has finished. */
export const advanceScript = commitScript(`
local stageId, newStageId, stage, outline, taskCount = unpack(ARGV, 9)
if stageId == job.stageId and tonumber(job.nextTask) == tonumber(job.taskCount) and call('HLEN', open) == 0 then
  call('HINCRBY', job.key, 'earlierTasks', job.taskCount)
  clearRow(job, call('HINCRBY', job.key, 'stageNumber', 1))
  call('HSET', job.key, 'stageId', newStageId, 'stage', stage, 'taskCount', taskCount, 'nextTask', 0,
    'stageStartMs', runningMs(job))
  call('HDEL', job.key, 'planFailures')
  call('RPUSH', key('job', job.id, 'stages'), outline)
  call('LTRIM', key('job', job.id, 'stages'), -${MOST_STAGES}, -1)
  isApplied = 1
end
`);

/** Counts a failure of a task, or of planning if no stage is given. The last one allowed fails the job. */
export const failScript = new Script<Over | ['unreadable', string] | ['ok' | 'ended']>(
  RUN,
  `
local message, mostAttempts, stageId, task = unpack(ARGV, 3)
if not isLive(job) then return {'over'} end
if stageId and (stageId ~= job.stageId or call('HEXISTS', open, task) == 0) then return {'ok'} end
local failures = stageId and call('HINCRBY', open, task, 1) or call('HINCRBY', job.key, 'planFailures', 1)
if failures < tonumber(mostAttempts) then return {'ok'} end
call('HSET', job.key, 'error', message)
finish(job, 'failed')
return {'ended'}
`,
);

export const valuesScript = new Script<Buffer | null>(`return call('GET', key('job', ARGV[1], 'values'))`);
