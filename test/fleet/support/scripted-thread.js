// The real solver, behind a script that the test changes as it goes. See `Script` in fleet.ts.
import { appendFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { BudgetError } from '../../../dist/libs/solver/src/index.js';
import { unpackValues } from '../../../dist/libs/threads/src/packed-values.js';
import runStep from '../../../dist/libs/threads/src/thread.js';

export { ready } from '../../../dist/libs/threads/src/thread.js';

const POLL_MS = 10;
const LONG_STAGE_TASKS = 12;
const ENDLESS_ITEMS = 52;
const ENDLESS_TASKS = 1e12;
const folder = process.env.SCRIPT_FOLDER;
const logFile = join(folder, 'steps.jsonl');
const readScript = () => JSON.parse(readFileSync(join(folder, 'script.json'), 'utf8'));
const lineOf = (event, entry) => `${JSON.stringify({ event, ...entry })}\n`;
const startsOf = (entry) => readFileSync(logFile, 'utf8').split(lineOf('start', entry)).length - 1;

if (readScript().exitOnLoadIn === process.pid) process.exit(1);

const FAULTS = {
  throw() {
    throw new Error('The scripted fault');
  },
  budget() {
    throw new BudgetError('Over the scripted budget.');
  },
  exit: () => process.exit(7),
  memory() {
    for (const hoard = []; ;) hoard.push(new Array(1 << 20).fill(1.5));
  },
};

function kindOf({ name, stage }) {
  if (name === 'plan') return 'plan';
  if (stage.kind === 'opening') return 'opening';
  return stage.taskCount >= LONG_STAGE_TASKS ? 'subjob' : 'prelude';
}

/** After its real opening, the ENDLESS instance gets a stage of tasks that do nothing, to spare the processor. */
function solve(message) {
  const { step, instance, findings } = message;
  if (step.stage?.taskCount === ENDLESS_TASKS) return { findings, finished: true };
  if (step.name === 'run' || unpackValues(instance.values).length !== ENDLESS_ITEMS) return runStep(message);
  const kind = step.sizing.kinds ? 'probe' : 'endless';
  return { findings, stage: { ...step.finished, kind, taskCount: ENDLESS_TASKS, progress: [0, 1] } };
}

export default function scriptedStep(message) {
  const { step, stopFlag, instance, findings } = message;
  const kind = kindOf(step);
  const entry = { pid: process.pid, jobId: instance.key, kind, stage: JSON.stringify(step.stage), task: step.task };
  if (step.finished) entry.after = JSON.stringify(step.finished);
  const log = (event, more) => appendFileSync(logFile, lineOf(event, { ...entry, ...more }));
  const isStopped = () => Atomics.load(stopFlag, 0) === 1;
  const pause = () => Atomics.wait(stopFlag, 0, 0, POLL_MS);
  const applies = (rule) => rule?.kind === kind && (rule.task ?? step.task) === step.task;

  log('start');
  while (applies(readScript().hold) && !isStopped()) pause();
  const { fault, findsNothing, subjobMs = 0 } = readScript();
  if (applies(fault) && startsOf(entry) <= (fault.times ?? Infinity)) FAULTS[fault.how]();
  for (let slept = 0; kind === 'subjob' && slept < subjobMs && !isStopped(); slept += POLL_MS) pause();
  // The opening must give an answer even when stopped. Other steps might be too short to notice.
  const stopped = isStopped() && kind !== 'opening';
  if (findsNothing && kind === 'opening') return { findings, finished: !isStopped() };
  const outcome = stopped ? { findings, finished: false, stage: null } : solve(message);
  // A task that is stopped after its last checkpoint has finished all the same.
  log(isStopped() ? 'stopped' : 'end', { finished: outcome.finished });
  return outcome;
}
