import { fileURLToPath } from 'node:url';
import type { Result, SolveOptions } from '@ssr/contract';
import type { Bench, Trial } from '../bench.js';
import { Case, type Verdict } from '../case.js';
import { Child } from '../child.js';
import type { Epsilon } from '../epsilon.js';
import type { Scratch } from '../scratch.js';
import type { SplitReply } from './process.js';
import type { Split } from './split.js';
import type { SplitterName } from './splitters.js';

/** For start-up, and for a contender that looks at the clock seldom. */
const GRACE_SECONDS = 300;

/** A partition into groups. A verdict's `heavy` over its `light` is the objective: the largest sum over the mean, or over the least. */
export class GroupedCase extends Case {
  constructor(
    scratch: Scratch,
    values: readonly bigint[],
    readonly groupCount: number,
    private readonly objective: 'largest' | 'ratio' = 'largest',
  ) {
    super(scratch, values, 'partition');
  }

  override get options(): SolveOptions {
    return { groups: this.groupCount, objective: this.objective };
  }

  override judgeResult(author: string, { groups = [], guarantee }: Result, epsilon: Epsilon): Verdict {
    const positions = groups.map(({ items }) => items.map(({ index }) => index));
    if (this.sumsOf(author, positions).some((sum, group) => String(sum) !== groups[group].sum)) {
      throw new Error(`The items from ${author} do not add up to its sums.`);
    }
    return this.judgeSplit(author, { groups: positions, guarantee }, epsilon);
  }

  judgeSplit(author: string, { groups, guarantee }: Split, epsilon: Epsilon): Verdict {
    if (groups.length !== this.groupCount) throw new Error(`The answer from ${author} has ${groups.length} groups.`);
    const sums = this.sumsOf(author, groups).sort((a, b) => Number(b - a));
    const [heavy, light] =
      this.objective === 'ratio'
        ? [sums[0], sums[sums.length - 1]]
        : [sums[0] * BigInt(sums.length), sums.reduce((total, sum) => total + sum)];
    return this.judge({ author, heavy, light, guarantee, epsilon });
  }
}

/** In one new process, on one thread. A time is the splitter's own, without start-up or reading. */
export async function trySplitter(
  bench: Bench,
  name: SplitterName,
  subjects: readonly GroupedCase[],
  capSeconds: number,
): Promise<Trial[]> {
  const script = fileURLToPath(new URL('./process.js', import.meta.url));
  const args = [name, String(capSeconds), ...subjects.map(({ groupCount, file }) => `${groupCount}:${file}`)];
  const child = new Child([process.execPath, script, ...args], bench.signal);
  if (!(await child.finish(subjects.length * capSeconds + GRACE_SECONDS))) throw new Error(`${name} ignored its cap.`);
  return (JSON.parse(child.stdout) as SplitReply[]).map(({ split, seconds }, at) =>
    split
      ? { seconds, peakBytes: child.peakBytes, verdict: subjects[at].judgeSplit(name, split, '0') }
      : `none in ${capSeconds} s`,
  );
}
