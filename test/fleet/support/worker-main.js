// A real worker process whose threads run scripted-thread.js.
import { startWorker } from '../../../dist/apps/worker/src/index.js';
import { loadSettings } from '../../../dist/libs/runtime/src/index.js';
import { SolverPool } from '../../../dist/libs/threads/src/index.js';

const settings = loadSettings();
const threadModule = new URL('./scripted-thread.js', import.meta.url);
const solver = new SolverPool({ threads: settings.threads + 2, eagerThreads: 1, threadModule });
const worker = await startWorker(settings, solver);
process.once('SIGTERM', () => void worker.close());
