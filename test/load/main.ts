// `npm run load [-- NAME…]`. Real processes on loopback; every scenario is bounded, and cleans up after itself.
import { availableParallelism, cpus } from 'node:os';
import { cleanUp } from '../support/index.js';
import { endless, scaling } from './large-jobs.js';
import { million } from './million-items.js';
import { recovery } from './recovery.js';
import { busy, latency, smallJobs } from './responsiveness.js';
import { simulated } from './simulated.js';

const scenarios = { latency, 'small-jobs': smallJobs, busy, million, scaling, endless, simulated, recovery };
const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(scenarios);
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
    await scenarios[name as keyof typeof scenarios]();
  } finally {
    await cleanUp();
  }
}
