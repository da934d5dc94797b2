import { Argument, program } from 'commander';
import { Bench } from './bench.js';
import { isPageOfThisMachine, machine, writePages, type Block } from './report/page.js';
import { command } from './sections/command.js';
import { everyday } from './sections/everyday.js';
import { groupedFleet } from './sections/grouped-fleet.js';
import { groups } from './sections/groups.js';
import { hardShapes } from './sections/hard-shapes.js';
import { latency } from './sections/latency.js';
import { longJob } from './sections/long-job.js';
import { manyGroups } from './sections/many-groups.js';
import { parallel } from './sections/parallel.js';
import { partition } from './sections/partition.js';
import { proof } from './sections/proof.js';
import { reach } from './sections/reach.js';
import { scheduling } from './sections/scheduling.js';
import { schemes } from './sections/schemes.js';

const SECTIONS = {
  proof,
  reach,
  shapes: hardShapes,
  schemes,
  partition,
  everyday,
  groups,
  scheduling,
  'many-groups': manyGroups,
  'grouped-fleet': groupedFleet,
  command,
  parallel,
  latency,
  'long-job': longJob,
};
type SectionName = keyof typeof SECTIONS;
const ALL = Object.keys(SECTIONS) as SectionName[];

async function main(chosen: SectionName[], { write = false }: { write?: boolean }): Promise<void> {
  const names = chosen.length > 0 ? chosen : ALL;
  if (write && ALL.some((name) => !names.includes(name)) && !isPageOfThisMachine()) {
    program.error('The manual was measured on another machine. Run every section to rewrite it.');
  }
  const interruption = new AbortController();
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => interruption.abort());
  const bench = new Bench(interruption.signal);
  const blocks: Block[] = [];
  console.log(machine());
  try {
    for (const name of names) {
      for await (const block of SECTIONS[name](bench)) {
        console.log(`\n${block.title}\n\n${block.table}`);
        blocks.push(block);
      }
    }
    if (write) writePages(blocks);
  } catch (error) {
    if (!interruption.signal.aborted) throw error;
    process.exitCode = 1;
  } finally {
    bench.scratch.remove();
  }
}

await program
  .name('npm run bench --')
  .description('Measures the solver beside the alternatives, and checks every answer.')
  .addArgument(new Argument('[sections...]', 'all by default').choices(ALL))
  .option('--write', 'rewrite the tables and plots of the manual')
  .action(main)
  .parseAsync();
