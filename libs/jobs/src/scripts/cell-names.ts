import { MOST_CELLS, MOST_STAGES } from '../activity.js';

/**
 * Lua functions that keep the worker of each cell of the activity, in a field named ROW-CELL. Stages take the rows in
 * turn, so a row is used again once its stage has dropped off the list.
 */
export const CELL_NAMES = `
local function cellField(stageNumber, cell) return (stageNumber % ${MOST_STAGES}) .. '-' .. cell end
local function nameCell(job, task, worker)
  local cell = math.floor(task / math.ceil(job.taskCount / ${MOST_CELLS}))
  -- A full Redis may refuse this, which is no reason to fail a subjob.
  redis.pcall('HSET', key('job', job.id, 'cells'), cellField(job.stageNumber, cell), worker)
end
local function clearRow(job, stageNumber)
  if stageNumber < ${MOST_STAGES} then return end
  for cell = 0, ${MOST_CELLS - 1} do call('HDEL', key('job', job.id, 'cells'), cellField(stageNumber, cell)) end
end
`;
