/* Runs one splitter on some files, and prints a `SplitReply` for each. Arguments: splitter, cap in seconds, GROUPS:FILE… */
import { readValues } from '../case.js';
import type { Split, Splitter } from './split.js';
import { SPLITTERS, type SplitterName } from './splitters.js';

export interface SplitReply {
  readonly split: Split | null;
  readonly seconds: number;
}

const [name, capSeconds, ...subjects] = process.argv.slice(2);
const solve: Splitter = await SPLITTERS[name as SplitterName]();
const replies: SplitReply[] = [];
for (const subject of subjects) {
  const values = readValues(subject.slice(subject.indexOf(':') + 1));
  const start = performance.now();
  const split = await solve(values, parseInt(subject), Number(capSeconds));
  replies.push({ split, seconds: (performance.now() - start) / 1000 });
}
console.log(JSON.stringify(replies));
