// `npm run load [-- NAME… --faults N --seed N --threads N --cases N]`.
// Real processes on loopback; every scenario is bounded, and cleans up after itself.
import { availableParallelism, cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { cleanUp } from '../support/index.js';
import { chaos } from './chaos/chaos.js';
import { endless, scaling } from './large-jobs.js';
import { memory } from './memory.js';
import { million } from './million-items.js';
import { groupedProofs, latticeProofs } from './proofs.js';
import { recovery } from './recovery.js';
import { busy, latency, smallJobs } from './responsiveness.js';
import { simulated } from './simulated.js';

const scenarios = {
  latency,
  'small-jobs': smallJobs,
  busy,
  million,
  memory,
  scaling,
  endless,
  simulated,
  recovery,
  chaos,
  'lattice-proofs': latticeProofs,
  'grouped-proofs': groupedProofs,
};
const { positionals, values } = parseArgs({
  allowPositionals: true,
  options: {
    faults: { type: 'string', default: '30' },
    seed: { type: 'string', default: '1' },
    threads: { type: 'string', default: '1000' },
    cases: { type: 'string', default: '1000' },
  },
});
const names = positionals.length > 0 ? positionals : Object.keys(scenarios);
const options = Object.fromEntries(Object.entries(values).map(([name, text]) => [name, Number(text)]));
const unknown = names.find((name) => !Object.hasOwn(scenarios, name));
if (unknown) {
  console.error(`There is no scenario ${unknown}. Choose from: ${Object.keys(scenarios).join(', ')}.`);
  process.exit(2);
}

for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => void cleanUp().finally(() => process.exit(1)));
console.log(`${availableParallelism()} cores of ${cpus()[0].model}, Node ${process.version}`);
for (const name of names) {
  console.log(`\n${name}`);
  try {
    await scenarios[name as keyof typeof scenarios](options);
  } finally {
    await cleanUp();
  }
}
