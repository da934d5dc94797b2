import { STATUSES } from '../keys.js';
import { FORMAT_1, PRESENCE } from './format-1.js';
import { LEDGER, LEDGER_FIELDS } from './ledger.js';
import { LIFE_CYCLE } from './life-cycle.js';
import { Script } from './script.js';

/*
 *   janitor:2:turn   string  is there while a janitor has the turn
 *   janitor:2:turns  string  counts the turns
 *
 * Janitors of format 1 take turns under other keys; see format-1.ts.
 */

export const BATCH = 100;
/** How many of a parent's children are looked for in one turn. */
const SAMPLED_CHILDREN = 4;

/**
 * Null for all but one caller in each interval. That one gets the jobs to tend: those that last passed their time limit,
 * and the next batch of the live ones, taking turns through all of them. While the index of some status lacks a job, it
 * gets a batch of all jobs too. Its cost does not grow with their number.
 */
export const takeTurnScript = new Script<string[] | null>(
  PRESENCE,
  `
if call('EXISTS', key('janitor', '2', 'turn')) == 1 then return false end
-- A full Redis lets a script go on if its first write frees memory.
call('DEL', key('janitor', '2', 'turn'))
call('SET', key('janitor', '2', 'turn'), 1, 'PX', ARGV[1])
local turn = call('INCR', key('janitor', '2', 'turns'))
watchOldJanitors()

-- The latest come first, so that jobs which this version cannot end do not stand in the way.
local ids = call('ZREVRANGEBYSCORE', key('deadlines'), now(), 0, 'LIMIT', 0, ${BATCH})
local function countOf(status) return call('ZCARD', key('index', 'all', status)) end
local function takeBatch(status)
  local first = ${BATCH} * (turn % math.max(1, math.ceil(countOf(status) / ${BATCH})))
  for _, id in ipairs(call('ZRANGE', key('index', 'all', status), first, first + ${BATCH - 1})) do table.insert(ids, id) end
end
takeBatch('queued')
takeBatch('running')

local unfiled = countOf('all')
for _, status in ipairs({'${STATUSES.join("', '")}'}) do unfiled = unfiled - countOf(status) end
if unfiled > 0 then takeBatch('all') end
return ids
`,
);

export const expiredScript = new Script<string[]>(
  `return call('ZRANGEBYSCORE', key('expiries'), 0, now(), 'LIMIT', 0, ${BATCH})`,
);

export type StoredRun = [format: string, run: string];

/** Erases a job of any format whose retention is over, and gives its last run. */
export const expireScript = new Script<StoredRun | null>(
  LIFE_CYCLE,
  `
local job = read(ARGV[1])
local expiry = call('ZSCORE', key('expiries'), job.id)
if not expiry or tonumber(expiry) > now() then return false end
if isReadable(job) and isLive(job) then
  file(job)
  return false
end
erase(job)
return isReadable(job) and {job.format, job.run}
`,
);

/** Lua functions that look into BullMQ's keys, and change nothing there. They need the run's `deliveryKeys`. */
const DELIVERY = `
local function isInQueue(queue, id)
  for _, state in ipairs({'prioritized', 'delayed'}) do
    if call('ZSCORE', key(queue, state), id) then return true end
  end
  return call('LPOS', key(queue, 'active'), id) or call('LPOS', key(queue, 'wait'), id)
end

-- Whether the parent would never be delivered: it is in no queue, or waits for no child, or for one that is in none.
local function isStranded(plans, subjobs, parent)
  if isInQueue(plans, parent) then return false end
  if not call('ZSCORE', key(plans, 'waiting-children'), parent) then return true end
  local children = call('SRANDMEMBER', key(plans, parent, 'dependencies'), ${SAMPLED_CHILDREN})
  for _, child in ipairs(children) do
    if not isInQueue(subjobs, child:match('[^:]*$')) then return true end
  end
  return #children == 0
end
`;

export type TendReply =
  | ['fine' | 'ended' | 'restored' | 'lost']
  /** The run that needs a parent: this one, or else one that takes its place. */
  | [verdict: 'orphan' | 'upgraded' | 'stranded', ...StoredRun, priority: string];

/** Does for one job what no event prompts, and mends what Redis has lost of it. It takes the run as last seen. */
export const tendScript = new Script<TendReply>(
  LIFE_CYCLE,
  LEDGER,
  PRESENCE,
  FORMAT_1,
  DELIVERY,
  `
local id, format, run, plans, subjobs, parent = unpack(ARGV)
local job = read(id, ${LEDGER_FIELDS}, 'priority')
if not job.format then
  local function lists(name) return call('ZSCORE', name, id) end
  if not (lists(key('index', 'all', 'queued')) or lists(key('index', 'all', 'running')) or lists(key('deadlines'))) then
    return {'fine'}
  end
  if call('EXISTS', key('job', id, 'spare')) == 0 then
    erase(job)
    return {'lost'}
  end
  copyHash(key('job', id, 'spare'), job.key)
  return {'restored'}
end
if not isReadable(job) or job.format ~= format or job.run ~= run then return {'fine'} end

file(job)
if isLive(job) then
  if hasItems(job) then timeOutIfDue(job) else finish(job, 'failed') end
end
if not isLive(job) then return {'ended'} end

local function needsParent(verdict) return {verdict, job.format, job.run, job.priority} end
-- A queued job keeps its place, and the worker that opens it upgrades it.
if job.status == 'running' and upgradeIfSafe(job) then return needsParent('upgraded') end
if call('EXISTS', key(plans, parent)) == 0 then return needsParent('orphan') end
if not isStranded(plans, subjobs, parent) then return {'fine'} end
-- BullMQ would not add again what it believes to have, and a new run has new ids.
job.run = digits(call('HINCRBY', job.key, 'run', 1))
signal('change', job)
return needsParent('stranded')
`,
);
