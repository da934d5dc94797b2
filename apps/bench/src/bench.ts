import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import type { Result } from '@ssr/contract';
import type { Problem } from '@ssr/solver';
import { Case, type Verdict } from './case.js';
import { Child } from './child.js';
import type { ContenderName } from './contenders/index.js';
import type { Reply } from './contenders/process.js';
import type { Epsilon } from './epsilon.js';
import { Scratch } from './scratch.js';

export interface Measure {
  readonly seconds: number;
  readonly peakBytes: number;
  readonly verdict: Verdict;
}

/** A checked answer with its cost, or the reason why there is none. */
export type Trial = Measure | string;

/** The native programs of apps/bench/native, with their compiler flags. */
const YARDSTICKS = {
  'C++ sweep': { source: 'sweep.cpp', flags: [] },
  'C++ lattice': { source: 'lattice.cpp', flags: ['-ffast-math'] },
};
type Yardstick = keyof typeof YARDSTICKS;
export type Entrant = ContenderName | Yardstick;

const isYardstick = (entrant: Entrant): entrant is Yardstick => entrant in YARDSTICKS;

const MOST_TRIES = 3;
const pathOf = (relative: string): string => fileURLToPath(new URL(relative, import.meta.url));

/** The fastest of up to three tries. There are no more once they have taken `patienceSeconds` together. */
export async function fastest<Outcome extends Trial>(
  attempt: () => Promise<Outcome>,
  patienceSeconds = 1,
): Promise<Outcome> {
  const deadline = performance.now() + 1000 * patienceSeconds;
  let best = await attempt();
  for (let tries = 1; tries < MOST_TRIES && typeof best !== 'string' && performance.now() < deadline; tries++) {
    const next = await attempt();
    if (typeof next !== 'string' && next.seconds < best.seconds) best = next;
  }
  return best;
}

/** Runs entrants, each time in a new process under a time cap, and has every answer judged. */
export class Bench {
  readonly scratch = new Scratch();
  private readonly binaries = new Map<Yardstick, string | null>();

  /** @param signal Ends every process that was started. */
  constructor(readonly signal: AbortSignal) {}

  caseOf(values: readonly bigint[], problem?: Problem): Case {
    return new Case(this.scratch, values, problem);
  }

  /** The time is the entrant's own, on one thread, without start-up or reading. */
  measure(entrant: Entrant, subject: Case, epsilon: Epsilon, capSeconds: number): Promise<Trial> {
    return fastest(() =>
      isYardstick(entrant)
        ? this.runYardstick(entrant, subject, capSeconds)
        : this.run(entrant, subject, epsilon, capSeconds),
    );
  }

  /** The time is that of the whole command. */
  async ssrSolve(subject: Case, epsilon: Epsilon, threads: number, capSeconds: number): Promise<Trial> {
    const start = performance.now();
    const options = Object.entries({ ...subject.options, epsilon, threads });
    const flags = options.flatMap(([name, value]) => [`--${name}`, String(value)]);
    const child = this.ssr('solve', subject.file, ...flags, '--json');
    if (!(await child.finish(capSeconds))) return `over ${capSeconds} s`;
    const seconds = (performance.now() - start) / 1000;
    const verdict = subject.judgeResult('ssr solve', JSON.parse(child.stdout) as Result, epsilon);
    return { seconds, peakBytes: child.peakBytes, verdict: guaranteed(verdict) };
  }

  ssr(...args: string[]): Child {
    return new Child([process.execPath, pathOf('../../cli/src/main.js'), ...args], this.signal);
  }

  private async run(name: ContenderName, subject: Case, epsilon: Epsilon, capSeconds: number): Promise<Trial> {
    const script = pathOf('./contenders/process.js');
    const child = new Child([process.execPath, script, name, subject.file, subject.problem, epsilon], this.signal);
    if (!(await child.finish(capSeconds))) return `over ${capSeconds} s`;
    const reply = JSON.parse(child.stdout) as Reply;
    if (!reply) return 'out of memory';
    const verdict = subject.judgeSides(name, reply.claim, reply.claim.guarantee, epsilon);
    return { seconds: reply.seconds, peakBytes: child.peakBytes, verdict };
  }

  private async runYardstick(name: Yardstick, subject: Case, capSeconds: number): Promise<Trial> {
    if (!this.binaries.has(name)) this.binaries.set(name, this.compile(name));
    const binary = this.binaries.get(name);
    if (!binary) return 'no g++';
    const child = new Child([binary, subject.file], this.signal);
    if (!(await child.finish(capSeconds))) return `over ${capSeconds} s`;
    // It prints sums and no items, so its check is that they agree with the optimum that others prove.
    const { heavy, light, seconds } = JSON.parse(child.stdout) as { heavy: string; light: string; seconds: number };
    const sums = { heavy: BigInt(heavy), light: BigInt(light) };
    const verdict = subject.judge({ author: name, ...sums, guarantee: 'optimal', epsilon: '0' });
    return { seconds, peakBytes: child.peakBytes, verdict };
  }

  private compile(name: Yardstick): string | null {
    const binary = this.scratch.newPath();
    const { source, flags } = YARDSTICKS[name];
    const files = ['-o', binary, pathOf(`../../../../apps/bench/native/${source}`)];
    const { error, status, stderr } = spawnSync('g++', ['-std=c++17', '-O3', '-march=native', ...flags, ...files]);
    if (error) return null;
    if (status !== 0) throw new Error(`${name} does not compile:\n${stderr.toString()}`);
    return binary;
  }
}

/** A search with no time limit must end in a proof. */
export function guaranteed(verdict: Verdict): Verdict {
  if (verdict.guarantee === 'none') throw new Error(`${verdict.author} ended with no guarantee.`);
  return verdict;
}
