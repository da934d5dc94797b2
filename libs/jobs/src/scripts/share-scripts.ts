import { Script } from './script.js';

/*
 * For each live status, and jobs of format 2:
 *
 *   shares:STATUS                zset  the owners that have such jobs, by the thread time that they have had, in ms
 *   index:OWNER:STATUS:by-rank   zset  the owner's jobs, by priority and then by order of submission
 */

const PRIORITY_STEP = 2 ** 40;
/** How many owners, jobs of an owner and subjobs of a job are looked at for one turn. */
const SAMPLE = 8;
/** An owner with nothing waiting may fall this far behind: enough to make up for a pause between two stages. */
const MOST_CREDIT_MS = 2000;

/** A Lua function for `LIFE_CYCLE`. A newcomer starts level with the owner that is furthest behind. */
export const RANKING = `
local function rank(job)
  for _, status in ipairs({'queued', 'running'}) do
    local ranked, shares = key('index', job.owner, status, 'by-rank'), key('shares', status)
    if job.status == status and job.format ~= '1' then
      call('ZADD', ranked, digits(job.sequence - ${PRIORITY_STEP} * call('HGET', job.key, 'priority')), job.id)
      call('ZADD', shares, 'NX', call('ZRANGE', shares, 0, 0, 'WITHSCORES')[2] or 0, job.owner)
    elseif call('ZREM', ranked, job.id) == 1 and call('EXISTS', ranked) == 0 then
      call('ZREM', shares, job.owner)
    end
  end
end
`;

/** Adds to an owner's time, and gives the owners that are furthest behind. With no rivals it does neither. */
export const chargeScript = new Script<string[]>(`
local shares, owner, milliseconds = key('shares', ARGV[1]), ARGV[2], ARGV[3]
if call('ZCARD', shares) < 2 then return {} end
call('ZADD', shares, 'XX', 'INCR', milliseconds, owner)
return call('ZRANGE', shares, 0, ${SAMPLE - 1})
`);

/** An owner's first jobs. If too many have its highest priority, the last argument, from 0 to 1, says which of them. */
export const firstJobsScript = new Script<string[]>(`
local status, owner, place = unpack(ARGV)
local ranked = key('index', owner, status, 'by-rank')
local best = call('ZRANGE', ranked, 0, 0, 'WITHSCORES')[2]
if not best then
  call('ZREM', key('shares', status), owner)
  return {}
end
local equals = call('ZCOUNT', ranked, best, digits(${PRIORITY_STEP} * math.ceil(best / ${PRIORITY_STEP})))
local first = math.floor(place * math.max(1, equals - ${SAMPLE - 1}))
return call('ZRANGE', ranked, first, first + ${SAMPLE - 1})
`);

/** Of the given parents, or of some of their children, the one that BullMQ would deliver first. Null if none waits. */
export const firstWaitingScript = new Script<string | null>(`
local plans, queue = ARGV[1], ARGV[2]
local first, least = false, math.huge
for _, parent in ipairs({unpack(ARGV, 3)}) do
  local names = queue == plans and {parent} or call('SRANDMEMBER', key(plans, parent, 'dependencies'), ${SAMPLE})
  for _, name in ipairs(names) do
    local id = name:match('[^:]*$')
    local score = tonumber(call('ZSCORE', key(queue, 'prioritized'), id))
    if score and score < least then first, least = id, score end
  end
end
return first
`);

/**
 * Keeps the first so many owners, who had nothing waiting, from saving up time. If they were all that one turn looks at,
 * they go behind the next, so that they cannot hide it.
 */
export const passOverScript = new Script<null>(`
local shares = key('shares', ARGV[1])
local count = #ARGV - 1
local following = call('ZRANGE', shares, count, count, 'WITHSCORES')[2]
if not following then return false end
local least = following + (count == ${SAMPLE} and 1 or -${MOST_CREDIT_MS})
for _, owner in ipairs({unpack(ARGV, 2)}) do
  if (tonumber(call('ZSCORE', shares, owner)) or least) < least then call('ZADD', shares, digits(least), owner) end
end
`);
