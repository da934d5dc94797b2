import { readFileSync, writeFileSync } from 'node:fs';
import type { Result, SolveOptions } from '@ssr/contract';
import type { Guarantee, Problem } from '@ssr/solver';
import type { Sides } from './contenders/contender.js';
import { fractionOf, type Epsilon } from './epsilon.js';
import type { Scratch } from './scratch.js';

/** An answer's sums, and what its author says of them. */
export interface Verdict {
  readonly author: string;
  readonly heavy: bigint;
  readonly light: bigint;
  readonly guarantee: Guarantee;
  readonly epsilon: Epsilon;
}

/** An instance in a file, and the judge of its answers: each is added up again, and may refute any other's guarantee. */
export class Case {
  readonly file: string;
  private readonly verdicts: Verdict[] = [];

  constructor(
    scratch: Scratch,
    readonly values: readonly bigint[],
    readonly problem: Problem = 'ratio',
  ) {
    this.file = scratch.newPath('.txt');
    writeFileSync(this.file, `${values.join('\n')}\n`);
  }

  /** What a request must say, beside the items and ε. */
  get options(): SolveOptions {
    return { problem: this.problem };
  }

  judgeSides(author: string, sides: Sides, guarantee: Guarantee, epsilon: Epsilon): Verdict {
    const [heavy, light] = this.sumsOf(author, [sides.heavy, sides.light]);
    return this.judge({ author, heavy, light, guarantee, epsilon });
  }

  judgeResult(author: string, { heavy, light, guarantee }: Result, epsilon: Epsilon): Verdict {
    const sides = { heavy: heavy.items.map((item) => item.index), light: light.items.map((item) => item.index) };
    const verdict = this.judgeSides(author, sides, guarantee, epsilon);
    if (heavy.sum !== String(verdict.heavy) || light.sum !== String(verdict.light)) {
      throw new Error(`The items from ${author} do not add up to its sums.`);
    }
    return verdict;
  }

  judge(verdict: Verdict): Verdict {
    if (verdict.light <= 0n || verdict.heavy < verdict.light) {
      throw new Error(`The light side from ${verdict.author} is empty, or the heavier.`);
    }
    for (const other of this.verdicts) {
      holdAgainst(verdict, other);
      holdAgainst(other, verdict);
    }
    this.verdicts.push(verdict);
    return verdict;
  }

  protected sumsOf(author: string, groups: readonly (readonly number[])[]): bigint[] {
    const members = groups.flat();
    const isPartial = this.problem === 'partition' && members.length !== this.values.length;
    if (isPartial || new Set(members).size !== members.length || members.some((index) => !(index in this.values))) {
      throw new Error(`The items from ${author} are no answer to the ${this.problem} problem.`);
    }
    return groups.map((group) => group.reduce((sum, index) => sum + this.values[index], 0n));
  }
}

/** The values of a case, from its file. */
export function readValues(file: string): bigint[] {
  return readFileSync(file, 'utf8').trim().split('\n').map(BigInt);
}

export function isWorse(one: Verdict, other: Verdict, margin: Epsilon = '0'): boolean {
  const { numerator, denominator } = fractionOf(margin);
  return one.heavy * other.light * denominator > other.heavy * one.light * (denominator + numerator);
}

function holdAgainst(claim: Verdict, witness: Verdict): void {
  if (claim.guarantee !== 'none' && isWorse(claim, witness, claim.guarantee === 'optimal' ? '0' : claim.epsilon)) {
    throw new Error(`${claim.author} claims ${claim.guarantee}, and the answer of ${witness.author} refutes it.`);
  }
}
