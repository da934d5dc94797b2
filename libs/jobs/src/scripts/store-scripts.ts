import type { StoredActivity } from '../activity.js';
import { VIEW_FIELDS } from '../job-record.js';
import { OFFSET_BYTES } from '../stored-items.js';
import { LIFE_CYCLE } from './life-cycle.js';
import { Script } from './script.js';

/** The id, the count of open tasks, the running time, then the `VIEW_FIELDS`. */
export type RecordReply = [string, number, number, ...(string | null)[]];

/** The reply of a script that takes a job's id, and the owner it must have or `all`, as its first two arguments. */
export type OwnedReply<Value, Text = string> = [Text] | [Text, Text] | [Text, Value];

const RECORD = `
local function record(job)
  local fields = call('HMGET', job.key, '${VIEW_FIELDS.join("', '")}')
  return {job.id, call('HLEN', key('job', job.id, 'open')), runningMs(job), unpack(fields)}
end
`;

const OWNED_JOB = `
local job = read(ARGV[1])
if not job.format or (ARGV[2] ~= 'all' and ARGV[2] ~= job.owner) then return {'missing'} end
if job.format ~= FORMAT then return {'unreadable', job.format} end
`;

const ownedScript = <Value, Text = string>(body: string): Script<OwnedReply<Value, Text>> =>
  new Script(LIFE_CYCLE, RECORD, OWNED_JOB, body);

/** Redis's clock and its `INFO memory`. As a script, it asks the node of a cluster that holds the jobs. */
export const inspectScript = new Script<[now: number, memory: string]>(`return {now(), call('INFO', 'memory')}`);

/** Stores a new job, unless it arrives after its sender has given up, or repeats an idempotency key. */
export const submitScript = new Script<
  ['created', RecordReply] | ['repeated', string] | ['late' | 'mismatch' | 'backlog' | 'full']
>(
  LIFE_CYCLE,
  RECORD,
  `
local id, owner, deadline, backlogLimit, hasRoom, idempotency, bodyHash, outline, values, notes, offsets = unpack(ARGV)
if now() > tonumber(deadline) then return {'late'} end
local earlier = idempotency ~= '' and call('GET', key('idempotency', idempotency))
if earlier then
  if read(earlier, 'bodyHash').bodyHash ~= bodyHash then return {'mismatch'} end
  if hasRoom == 'true' then call('HSET', key('job', earlier), 'repeated', 1) end
  return {'repeated', earlier}
end
if hasRoom ~= 'true' then return {'full'} end
local backlog = call('ZCARD', key('index', 'all', 'queued')) + call('ZCARD', key('index', 'all', 'running'))
if backlog >= tonumber(backlogLimit) then return {'backlog'} end

local job = { id = id, key = key('job', id), owner = owner, sequence = call('INCR', key('sequence')) }
call('HSET', job.key, 'format', FORMAT, 'owner', owner, 'sequence', job.sequence, 'status', 'queued', 'run', 1,
  'createdAt', now(), 'idempotency', idempotency, 'bodyHash', bodyHash, 'ranMs', 0,
  'stageNumber', 0, 'stageStartMs', 0, 'nextTask', 0, 'earlierTasks', 0, unpack(ARGV, 12))
call('MSET', key('job', id, 'values'), values, key('job', id, 'notes'), notes, key('job', id, 'offsets'), offsets)
call('RPUSH', key('job', id, 'stages'), outline)
if idempotency ~= '' then call('SET', key('idempotency', idempotency), id) end
index(job, 'all')
index(job, 'queued')
return {'created', record(job)}
`,
);

/** Removes a job whose submit was refused, unless a repeat of that submit has been given its id. */
export const withdrawScript = new Script<null>(
  LIFE_CYCLE,
  `
local job = read(ARGV[1], 'repeated')
if job.format and not job.repeated then erase(job) end
`,
);

/** A page of an index, from the highest sequence number below the cursor, and the cursor of the next page. */
export const listScript = new Script<[records: RecordReply[], nextCursor: string | null]>(
  LIFE_CYCLE,
  RECORD,
  `
local owner, status, cursor, limit = ARGV[1], ARGV[2], ARGV[3], tonumber(ARGV[4])
local ids = call('ZREVRANGEBYSCORE', key('index', owner, status), '(' .. cursor, 0, 'LIMIT', 0, limit + 1)
local records = {}
for place = 1, math.min(#ids, limit) do
  local job = read(ids[place])
  if job.format == FORMAT then table.insert(records, record(job)) end
end
return {records, #ids > limit and call('ZSCORE', key('index', owner, status), ids[limit])}
`,
);

export const getScript = ownedScript<RecordReply>(`return {'ok', record(job)}`);

/** The limbs and the note of the item at each position given. */
export const itemsScript = ownedScript<[limbs: Buffer, note: Buffer][], Buffer>(`
local function cut(part, from, to) return from < to and call('GETRANGE', key('job', job.id, part), from, to - 1) or '' end
local items = {}
for place = 3, #ARGV do
  local at = ${OFFSET_BYTES} * ARGV[place]
  local limbs, note, limbsEnd, noteEnd = struct.unpack('<I4I4I4I4', cut('offsets', at, at + ${2 * OFFSET_BYTES}))
  table.insert(items, {cut('values', limbs, limbsEnd), cut('notes', note, noteEnd)})
end
return {'ok', items}
`);

export const resultScript = ownedScript<Buffer[], Buffer>(`
local fields = call('HMGET', job.key, 'goal', 'about', 'findings')
for _, part in ipairs({'values', 'notes', 'offsets'}) do table.insert(fields, call('GET', key('job', job.id, part))) end
return {'ok', fields}
`);

export const activityScript = ownedScript<StoredActivity>(`
local function all(part) return call('LRANGE', key('job', job.id, part), 0, -1) end
local cells, open = call('HGETALL', key('job', job.id, 'cells')), call('HKEYS', key('job', job.id, 'open'))
return {'ok', {all('improvements'), all('stages'), cells, open, unpack(call('HMGET', job.key, 'stageNumber', 'nextTask'))}}
`);

/** Gives the run that it ended. Cancelling twice is no conflict. */
export const cancelScript = ownedScript<string>(`
if isLive(job) then finish(job, 'cancelled') end
if job.status ~= 'cancelled' then return {'conflict', 'This job has already ended: its status is ' .. job.status .. '.'} end
return {'ok', job.run}
`);

/** Starts the job's next run, with the time limit given if there is one, and keeps its findings and finished tasks. */
export const resumeScript = ownedScript<[run: number, priority: string]>(`
if isLive(job) or job.status == 'completed' then
  return {'conflict', 'Only a cancelled, timed-out or failed job can be resumed, and this one is ' .. job.status .. '.'}
end
local run = call('HINCRBY', job.key, 'run', 1)
if ARGV[3] ~= '' then call('HSET', job.key, 'timeLimitSeconds', ARGV[3]) end
call('HDEL', job.key, 'finishedAt', 'error', 'planFailures')
call('ZREM', key('expiries'), job.id)
local open = key('job', job.id, 'open')
for _, task in ipairs(call('HKEYS', open)) do call('HSET', open, task, 0) end
setStatus(job, 'queued')
return {'ok', {run, call('HGET', job.key, 'priority')}}
`);

/** Gives the job's last run. */
export const deleteScript = ownedScript<string>(`
erase(job)
return {'ok', job.run}
`);
