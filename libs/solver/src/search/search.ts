import { costOf, type Answer } from '../model/answer.js';
import { isSettled, merge, type Findings } from '../model/findings.js';
import { fraction, isLess, storeFraction, type Fraction } from '../model/fraction.js';
import type { Instance } from '../model/instance.js';
import { costOfSums } from '../model/objective.js';

/** A running step's link to whatever drives it. All three are called often, and must be quick. */
export interface Control {
  /** Findings made elsewhere since the last call, if any. */
  receive(): Findings | undefined;
  /** Passes on better findings as soon as they are made. */
  report(findings: Findings): void;
  shouldStop(): boolean;
}

/** Unwinds a step from any depth once there is no reason to go on. */
export class Interruption extends Error {}

/** Unwinds work that has used up the steps that `Search.within` gave it. */
class StepsSpent extends Error {}

/** Work is counted in steps of about a nanosecond, so that a budget ends at the same point on every machine. */
export const STEPS_PER_SECOND = 1e9;
const STEPS_PER_CHECKPOINT = 2e6;

/** The state of one running step: an algorithm offers it answers, and reads the best cost from it. */
export class Search {
  /** The work that engines have counted with `spend`. */
  steps = 0;
  private nextCheckpoint = STEPS_PER_CHECKPOINT;
  private lastStep = Infinity;
  private cost: Fraction | null = null;
  private ratio: Fraction | null = null;

  constructor(
    readonly instance: Instance,
    public findings: Findings,
    private readonly control: Control,
  ) {
    this.learn(findings);
  }

  /** The cost to beat. With rules, there may be no answer for a while. */
  get bestCost(): Fraction | null {
    return this.cost;
  }

  /** The ratio to beat, for two groups and no rules. Their opening offers an answer first of all, so every later step has one. */
  get bestRatio(): Fraction {
    if (!this.ratio) throw new Error('The search has no answer yet.');
    return this.ratio;
  }

  /** Whether two sides with these sums would beat the best answer. Cheaper than `offer`. */
  isImprovedBy(oneSum: bigint, otherSum: bigint): boolean {
    if (oneSum === 0n || otherSum === 0n) return false;
    const ratio = oneSum < otherSum ? fraction(otherSum, oneSum) : fraction(oneSum, otherSum);
    return !this.ratio || isLess(ratio, this.ratio);
  }

  /** Keeps two disjoint lists of item indices if they beat the best answer. Interrupts if that settles the search. */
  offer(one: readonly number[], other: readonly number[]): void {
    if (!this.isImprovedBy(this.instance.sumOf(one), this.instance.sumOf(other))) return;
    this.offerAnswer(this.instance.answer(one, other));
  }

  /** Keeps an answer if it beats the best. Interrupts if that settles the search. */
  offerAnswer(best: Answer): void {
    this.adopt({ ...this.findings, best });
  }

  /** Keeps whatever is new in the findings of a search within this one. Interrupts if that settles the search. */
  adopt(findings: Findings): void {
    this.learn(findings);
    this.announce();
  }

  /** Keeps the answer whose sides are the items with sign +1 and those with sign −1, as `offer` does. */
  offerSigns(signs: Int8Array): void {
    const plus: number[] = [];
    const minus: number[] = [];
    signs.forEach((sign, index) => {
      if (sign !== 0) (sign > 0 ? plus : minus).push(index);
    });
    this.offer(plus, minus);
  }

  /**
   * Records a proof that no two groups have a ratio below `bound`. Interrupts if that settles the search.
   * `offerWitness` offers an answer that came with the proof. Either alone might end the search before the other is known.
   */
  prove(bound: Fraction, offerWitness?: () => void): void {
    const objective = this.instance.goal.grouping?.objective ?? 'ratio';
    this.proveCost(costOfSums([bound.numerator, bound.denominator], [1n, 1n], objective), offerWitness);
  }

  /** The same for any groups: no answer has a cost below `bound`. */
  proveCost(bound: Fraction, offerWitness?: () => void): void {
    this.learn({ best: null, lowerBound: storeFraction(bound) });
    offerWitness?.();
    this.announce();
  }

  /** Ends a search that has covered every answer which could beat the best. */
  proveOptimal(): never {
    if (!this.cost) throw new Error('The search has no answer yet.');
    this.proveCost(this.cost);
    throw new Interruption();
  }

  /** Takes in the findings of others, and interrupts if asked to. Every loop calls it every few milliseconds. */
  checkpoint(): void {
    const news = this.control.receive();
    if (news) this.learn(news);
    if (this.control.shouldStop() || (news && this.isSettled)) throw new Interruption();
  }

  /** Counts work, with a checkpoint every few milliseconds of it. */
  spend(steps: number): void {
    this.steps += steps;
    if (this.steps >= this.nextCheckpoint) {
      this.nextCheckpoint = this.steps + STEPS_PER_CHECKPOINT;
      this.checkpoint();
    }
    if (this.steps > this.lastStep) throw new StepsSpent();
  }

  /** Cuts `work` short once it has spent so many steps. Returns whether it ran to its end. */
  within(steps: number, work: () => void): boolean {
    const outer = this.lastStep;
    this.lastStep = Math.min(outer, this.steps + steps);
    try {
      work();
      return true;
    } catch (error) {
      if (error instanceof StepsSpent && this.steps <= outer) return false;
      throw error;
    } finally {
      this.lastStep = outer;
    }
  }

  get isSettled(): boolean {
    return isSettled(this.findings, this.instance.goal.epsilon);
  }

  private announce(): void {
    this.control.report(this.findings);
    if (this.isSettled) throw new Interruption();
  }

  private learn(news: Findings): void {
    const known = this.cost && this.findings.best;
    this.findings = merge(this.findings, news);
    const { best } = this.findings;
    if (!best || best === known) return;
    this.cost = costOf(best);
    const [one, other] = [BigInt(best.sums[0]), BigInt(best.sums[1])];
    this.ratio = one < other ? fraction(other, one) : fraction(one, other);
  }
}
