/* Runs one splitter on one file, and prints a `SplitReply`. Arguments: splitter, file, groups, cap in seconds. */
import { readValues } from '../case.js';
import type { Split, Splitter } from './split.js';
import { SPLITTERS, type SplitterName } from './splitters.js';

export interface SplitReply {
  readonly split: Split | null;
  readonly seconds: number;
}

const [name, file, groupCount, capSeconds] = process.argv.slice(2) as [SplitterName, string, string, string];
const values = readValues(file);
const solve: Splitter = await SPLITTERS[name]();
const start = performance.now();
const split = await solve(values, Number(groupCount), Number(capSeconds));
const reply: SplitReply = { split, seconds: (performance.now() - start) / 1000 };
console.log(JSON.stringify(reply));
