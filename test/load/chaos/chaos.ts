import { waitFor } from '../../support/index.js';
import { bundleServers } from '../../support/quick-start.js';
import { report } from '../figures.js';
import { Customers } from './customers.js';
import { strikeFleet } from './faults.js';
import { startChaosFleet } from './members.js';
import { choicesFrom } from './random.js';
import { earlyPlansIn, falseClaimsOf, uncalledEnds } from './verdicts.js';

const CUSTOMERS = 6;

/** The seed fixes the faults and the requests. Where in a job each fault lands is up to the machine. */
export async function chaos({ faults, seed }: { faults: number; seed: number }) {
  await bundleServers();
  const fleet = await startChaosFleet();
  const random = choicesFrom(seed);
  const customers = new Customers(fleet, random, CUSTOMERS);
  const tally = await strikeFleet(faults, random, fleet, customers);
  await customers.close();

  const { orders, complaints } = customers;
  const admin = await fleet.redis.connect();
  const leftovers = () => admin.keys('{ssr}:*:job-*');
  await waitFor('empty queues', async () => (await leftovers()).length === 0).catch(() => undefined);
  const left = await leftovers();
  await waitFor('every call', () => uncalledEnds(orders, fleet.receiver.callsTo('/')).length === 0).catch(
    () => undefined,
  );
  const uncalled = uncalledEnds(orders, fleet.receiver.callsTo('/'));
  const mishaps = [...fleet.apis, ...fleet.workers].flatMap((member) => member.mishaps);
  const { early, subjobs } = await earlyPlansIn(fleet.stepLog);
  const falseClaims: string[] = [];
  for (const order of orders) falseClaims.push(...(await falseClaimsOf(order)));
  const unproved = orders.filter(({ ends }) => ends.at(-1)?.status !== 'completed');
  const failures = orders.flatMap(({ ends }) => ends).filter(({ status }) => status === 'failed');

  const struck = [...tally.values()].reduce((total, count) => total + count, 0);
  report(`Faults, from seed ${seed}`, struck, '', { atLeast: faults });
  for (const [name, count] of [...tally].sort()) report(`  ${name}`, count, '');
  report('Accepted jobs', orders.length, '', { atLeast: CUSTOMERS });
  report('Callbacks received', fleet.receiver.callsTo('/').length, '');
  report('Subjobs', subjobs, '');
  report('Failures from too many lost workers, each resumed', failures.length, '');
  report('Jobs that did not end with a proof', unproved.length, '', { atMost: 0 });
  for (const [what, found] of Object.entries({
    'Claims that an undisturbed run does not bear out': falseClaims,
    'Stages left before all their subjobs had run': early,
    'Stuck jobs, other failures, and errors other than 503': complaints,
    'Processes that ended by themselves, or would not end': mishaps,
    'Ends of jobs that were never called back': uncalled,
    'Keys left in the queues': left,
  })) {
    report(what, found.length, '', { atMost: 0 });
    for (const line of found.slice(0, 10)) console.log(`    ${line}`);
  }
}
