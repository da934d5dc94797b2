import type { StoredActivity } from '../activity.js';
import { VIEW_FIELDS } from '../job-record.js';
import { OFFSET_BYTES } from '../stored-items.js';
import { LEDGER, OPEN_COUNT } from './ledger.js';
import { LIFE_CYCLE } from './life-cycle.js';
import { Script } from './script.js';

/** The id, the count of open tasks, the running time, then the `VIEW_FIELDS`. */
export type RecordReply = [string, number, number, ...(string | null)[]];

/** The reply of a script that takes a job's id, and the owner it must have or `all`, as its first two arguments. */
export type OwnedReply<Value, Text = string> = [Text] | [Text, Text] | [Text, Value];

export const RECORD = `${OPEN_COUNT}
local function record(job)
  return {job.id, openCount(job), runningMs(job), unpack(call('HMGET', job.key, '${VIEW_FIELDS.join("', '")}'))}
end
`;

/** It needs the job's record and spare, and the `LIVE_INDEXES`. */
const OWNED_JOB = `
local job = read(ARGV[1])
local function isOwner(owner) return owner and (ARGV[2] == 'all' or ARGV[2] == owner) end
if not job.format and isOwner(call('HGET', key('job', job.id, 'spare'), 'owner')) then
  local function isListed(status) return call('ZSCORE', key('index', 'all', status), job.id) end
  if isListed('queued') or isListed('running') then return {'restoring'} end
end
if not job.format or not isOwner(job.owner) then return {'missing'} end
if not isReadable(job) then return {'unreadable', job.format} end
`;

export const ownedScript = <Value, Text = string>(...body: string[]): Script<OwnedReply<Value, Text>> =>
  new Script(LIFE_CYCLE, RECORD, OWNED_JOB, ...body);

type Head = [owner: string | null, idempotency: string | null, parts: string | null];

/** For each id the `JobHead`, the format and the run. They come from the spare if the record is lost. */
export const headsScript = new Script<[...Head, format: string | null, run: string | null][]>(`
local heads = {}
for place, id in ipairs(ARGV) do
  local hash = call('EXISTS', key('job', id)) == 1 and key('job', id) or key('job', id, 'spare')
  heads[place] = call('HMGET', hash, 'owner', 'idempotency', 'parts', 'format', 'run')
end
return heads
`);

/** A page of an index, from the highest sequence number below the cursor, and the cursor of the next page. */
export const pageScript = new Script<[ids: string[], nextCursor: string | null]>(`
local index, cursor, limit = key(ARGV[1]), ARGV[2], tonumber(ARGV[3])
local ids = call('ZREVRANGEBYSCORE', index, '(' .. cursor, 0, 'LIMIT', 0, limit + 1)
if #ids <= limit then return {ids, false} end
table.remove(ids)
return {ids, call('ZSCORE', index, ids[limit])}
`);

/** Those of the given jobs that this version can read. */
export const recordsScript = new Script<RecordReply[]>(
  LIFE_CYCLE,
  RECORD,
  `
local records = {}
for _, id in ipairs(ARGV) do
  local job = read(id)
  if isReadable(job) then table.insert(records, record(job)) end
end
return records
`,
);

export const getScript = ownedScript<RecordReply>(`return {'ok', record(job)}`);

/** The limbs and the note of the item at each position given. Null if the items are lost. */
export const itemsScript = ownedScript<[limbs: Buffer, note: Buffer][] | null, Buffer>(`
if not hasItems(job) then return {'ok', false} end
local function cut(part, from, to) return from < to and call('GETRANGE', key('job', job.id, part), from, to - 1) or '' end
local items = {}
for place = 3, #ARGV do
  local at = ${OFFSET_BYTES} * ARGV[place]
  local limbs, note, limbsEnd, noteEnd = struct.unpack('<I4I4I4I4', cut('offsets', at, at + ${2 * OFFSET_BYTES}))
  table.insert(items, {cut('values', limbs, limbsEnd), cut('notes', note, noteEnd)})
end
return {'ok', items}
`);

/** Null if no item has a rule. */
export const rulesScript = ownedScript<Buffer | null, Buffer>(
  `return {'ok', call('GET', key('job', job.id, 'rules'))}`,
);

export type ResultReply = [
  goal: Buffer,
  about: Buffer,
  findings: Buffer,
  values: Buffer,
  notes: Buffer,
  offsets: Buffer,
  rules: Buffer | null,
];

export const resultScript = ownedScript<ResultReply, Buffer>(`
if not hasItems(job) then return {'conflict', LOST_ITEMS} end
local fields = call('HMGET', job.key, 'goal', 'about', 'findings')
for _, part in ipairs({'values', 'notes', 'offsets', 'rules'}) do
  table.insert(fields, call('GET', key('job', job.id, part)))
end
return {'ok', fields}
`);

export const activityScript = ownedScript<StoredActivity>(
  LEDGER,
  `
local function all(part) return call('LRANGE', key('job', job.id, part), 0, -1) end
local cells = call('HGETALL', key('job', job.id, 'cells'))
local open = job.format == '1' and call('HKEYS', key('job', job.id, 'open')) or openTasks(job)
local fields = call('HMGET', job.key, 'stage', 'stageNumber', 'nextTask')
return {'ok', {all('improvements'), all('stages'), cells, open, unpack(fields)}}
`,
);
