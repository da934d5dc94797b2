import type { JobStatus } from '@ssr/contract';
import { MOST_IMPROVEMENTS, MOST_STAGES } from '../activity.js';
import { CELL_NAMES } from './cell-names.js';
import { FORMAT_1, PRESENCE } from './format-1.js';
import { LEDGER, LEDGER_FIELDS } from './ledger.js';
import { LIFE_CYCLE } from './life-cycle.js';
import { Script } from './script.js';

/** The run has ended, or another has taken its place. */
type Over = ['over'];

/** The job has just left format 1, and its new run needs a parent. */
type Upgraded = [verdict: 'upgraded', run: string, priority: string];

export type StateFields = [
  goal: string,
  priority: string,
  stage: string,
  stageId: string,
  stageNumber: string,
  runningMs: number,
  /** Until the time limit, and no more than a timer takes. */
  msLeft: number | null,
  finishedTasks: string,
  inheritedStageId: string | null,
  tasks: string[],
];

/** The findings are null if the caller has them. */
type StateReply = [verdict: 'ok', digest: string, findings: string | null, ...StateFields];

export type CommitReply =
  | Over
  /** Nothing was done, because the findings are no longer those that the caller merged with. */
  | [verdict: 'retry', digest: string, findings: string]
  | [verdict: 'ok', isApplied: 0 | 1, newTasks: number[], status: JobStatus, runningOwners: number];

/** Every script here takes a job's id, its format and the number of its run first. */
const RUN = `${LIFE_CYCLE}${LEDGER}${PRESENCE}${FORMAT_1}${CELL_NAMES}
local job = read(ARGV[1], ${LEDGER_FIELDS}, 'stageNumber', 'digest')
if not job.format then return {'over'} end
if not isReadable(job) then return {'unreadable', job.format} end
if job.format ~= ARGV[2] or job.run ~= ARGV[3] then return {'over'} end
`;

const STATE = `
local function state(knownDigest, tasks)
  local fields = read(job.id, 'goal', 'priority', 'stage', 'inheritedStage')
  local findings = knownDigest ~= job.digest and call('HGET', job.key, 'findings')
  local deadline = deadlineOf(job)
  local msLeft = deadline and math.max(0, math.min(math.ceil(deadline - now()), 2^31 - 2))
  return {'ok', job.digest, findings, fields.goal, fields.priority, fields.stage, job.stageId, job.stageNumber,
    runningMs(job), msLeft, job.finishedTasks, fields.inheritedStage, tasks}
end
if not isLive(job) then return {'over'} end
`;

export type RunReply = StateReply | Over | Upgraded;
export type StateScript = Script<RunReply | ['unreadable', string]>;

/** Changes nothing, and gives no tasks. */
export const readRunScript: StateScript = new Script(RUN, STATE, `return state(ARGV[4], {})`);

/** Its tasks are the one that was given if that is open, and otherwise none. It names the worker in that task's cell. */
export const takeScript: StateScript = new Script(
  RUN,
  STATE,
  `
local knownDigest, stageId, task, worker = unpack(ARGV, 4)
loadLedger(job)
if stageId ~= job.stageId or not isOpen(job, task) then return state(knownDigest, {}) end
nameCell(job, task, worker)
return state(knownDigest, {task})
`,
);

/** Starts the run's clock if it is queued, and fills the window. Its tasks are all that are open, in no order. */
export const attendScript: StateScript = new Script(
  RUN,
  STATE,
  `
local knownDigest, window, planner = unpack(ARGV, 4)
if upgradeIfSafe(job) then return {'upgraded', job.run, call('HGET', job.key, 'priority')} end
loadLedger(job)
if job.status == 'queued' then
  call('HSET', job.key, 'runningSince', now())
  call('HSETNX', job.key, 'startedAt', now())
  for _, task in ipairs(openTasks(job)) do call('HSET', job.key, 'open:' .. task, 0) end
  setStatus(job, 'running')
else
  file(job)
end
-- A task that is neither open nor counted would be waited for in vain.
if #openTasks(job) ~= job.nextTask - job.finishedTasks then startStage(job) end
fillWindow(job, window)
saveLedger(job)
local tasks = openTasks(job)
if planner and job.stageNumber == '0' and tasks[1] then nameCell(job, tasks[1], planner) end
return state(knownDigest, tasks)
`,
);

/**
 * Makes a script that stores findings and takes a step in the ledger, both or neither. A task therefore never counts as
 * finished while what it found is missing. Lua cannot compare exact ratios, so the caller merges and this compares and
 * sets. The step's own arguments start at the tenth.
 */
function commitScript(
  step: string,
  unlessSettled = 'timeOutIfDue(job, true)',
): Script<CommitReply | ['unreadable', string]> {
  return new Script(
    RUN,
    `
local knownDigest, digest, findings, brief, excess, isSettled = unpack(ARGV, 4, 9)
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
  signal('change', job)
end
if not isLive(job) then return {'over'} end

local isApplied, newTasks = 0, {}
loadLedger(job)
${step}
if isApplied == 1 then
  saveLedger(job)
  signal('progress', job)
end
if isSettled == 'true' then finish(job, 'completed') else ${unlessSettled} end
return {'ok', isApplied, newTasks, job.status, call('ZCARD', key('shares', 'running'))}
`,
  );
}

/** For the findings of a step that runs on. */
export const reportScript = commitScript('', 'timeOutIfDue(job, false)');

/** For the findings of a step that has ended, and moves nothing in the ledger. */
export const noteScript = commitScript('');

/** Counts a task as finished, once, and hands out the next. It leaves the time limit to the next step. */
export const finishTaskScript = commitScript(
  `
local stageId, task, worker, window = unpack(ARGV, 10)
if stageId == job.stageId and closeTask(job, task) then
  nameCell(job, task, worker)
  isApplied, newTasks = 1, fillWindow(job, window)
end
`,
  '',
);

const NEXT_STAGE = `
local stageId, newStageId, stage, outline, taskCount, lastOutline = unpack(ARGV, 10)
local stages = key('job', job.id, 'stages')
local function beginNextStage()
  call('HINCRBY', job.key, 'earlierTasks', job.finishedTasks)
  clearRow(job, call('HINCRBY', job.key, 'stageNumber', 1))
  job.stageId = newStageId
  call('HSET', job.key, 'stageId', newStageId, 'stage', stage, 'taskCount', taskCount, 'stageStartMs', runningMs(job))
  call('HDEL', job.key, 'planFailures', 'inheritedStage')
  startStage(job)
  call('RPUSH', stages, outline)
  call('LTRIM', stages, -${MOST_STAGES}, -1)
  isApplied = 1
end
`;

/** Replaces the stage, only if every one of its tasks has finished. */
export const advanceScript = commitScript(`${NEXT_STAGE}
if stageId == job.stageId and isStageFinished(job) then beginNextStage() end
`);

/** Gives up a stage from format 1 for one that rests on nothing but the opening. */
export const startAfreshScript = commitScript(`${NEXT_STAGE}
if stageId == job.stageId and stageId == call('HGET', job.key, 'inheritedStage') then
  call('RPOP', stages)
  call('RPUSH', stages, lastOutline)
  beginNextStage()
end
`);

/** Counts a failure of a task, or of planning if no stage is given. The last one allowed fails the job. */
export const failScript = new Script<Over | ['unreadable', string] | ['ok' | 'ended']>(
  RUN,
  `
local message, mostAttempts, stageId, task = unpack(ARGV, 4)
if not isLive(job) then return {'over'} end
loadLedger(job)
if stageId and (stageId ~= job.stageId or not isOpen(job, task)) then return {'ok'} end
local failures = call('HINCRBY', job.key, stageId and 'open:' .. task or 'planFailures', 1)
if failures < tonumber(mostAttempts) then return {'ok'} end
finish(job, 'failed', message)
return {'ended'}
`,
);

/** What a thread needs of the items. It fails the job if any part of them is lost. */
export const loadScript = new Script<[Buffer] | [Buffer, Buffer] | [ok: Buffer, values: Buffer, rules: Buffer | null]>(
  RUN,
  `
if not hasItems(job) then
  if isLive(job) then finish(job, 'failed') end
  return {'over'}
end
local hasRules = call('HGET', job.key, 'parts') == 'rules'
return {'ok', call('GET', key('job', job.id, 'values')), hasRules and call('GET', key('job', job.id, 'rules'))}
`,
);
