// Many real workers in one process, each with its own connections. Their subjobs sleep instead of computing.
import { startWorker } from '../../dist/apps/worker/src/index.js';
import { loadSettings } from '../../dist/libs/runtime/src/index.js';
import { Instance } from '../../dist/libs/solver/src/index.js';
import { unpackValues } from '../../dist/libs/threads/src/index.js';

const GOLDEN_RATIO = 0.6180339887;

function sleepingStep(milliseconds, outcome) {
  const step = { share: () => undefined };
  step.done = new Promise((resolve) => {
    const timer = setTimeout(resolve, milliseconds, { ...outcome, finished: true });
    step.stop = () => {
      clearTimeout(timer);
      resolve({ ...outcome, finished: false });
    };
  });
  return step;
}

const solver = {
  plan: (_instance, finished, findings) =>
    sleepingStep(0, { findings, stage: { ...finished, kind: 'sleep', taskCount: 1e9, progress: [0, 1] } }),
  run({ values, goal }, stage, task, findings) {
    // Spread evenly from 0.5 to 1.5 s.
    if (stage.kind === 'sleep') return sleepingStep(500 + 1000 * ((task * GOLDEN_RATIO) % 1), { findings });
    return sleepingStep(0, {
      findings: { ...findings, best: new Instance(unpackValues(values), goal).answer([1], [0]) },
    });
  },
  close: async () => undefined,
};

for (let count = 0; count < Number(process.argv[2]); count++) await startWorker(loadSettings(), solver);
console.log('started');
