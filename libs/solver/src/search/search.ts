import { costOf, type Answer } from '../model/answer.js';
import { isSettled, merge, type Findings } from '../model/findings.js';
import { fraction, isLess, storeFraction, type Fraction } from '../model/fraction.js';
import type { Instance } from '../model/instance.js';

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

/** The state of one running step: an algorithm offers it answers, and reads the best cost from it. */
export class Search {
  private cost: Fraction | null;

  constructor(
    readonly instance: Instance,
    public findings: Findings,
    private readonly control: Control,
  ) {
    this.cost = findings.best && costOf(findings.best);
  }

  /** The cost to beat. With rules, there may be no answer for a while. */
  get bestCost(): Fraction | null {
    return this.cost;
  }

  /** The same for two groups and no rules. Their opening offers an answer first of all, so every later step has one. */
  get bestRatio(): Fraction {
    if (!this.cost) throw new Error('The search has no answer yet.');
    return this.cost;
  }

  /** Whether two sides with these sums would beat the best answer. Cheaper than `offer`. */
  isImprovedBy(oneSum: bigint, otherSum: bigint): boolean {
    if (oneSum === 0n || otherSum === 0n) return false;
    const ratio = oneSum < otherSum ? fraction(otherSum, oneSum) : fraction(oneSum, otherSum);
    return !this.cost || isLess(ratio, this.cost);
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
   * Records a proof that no answer has a cost below `bound`. Interrupts if that settles the search.
   * `offerWitness` offers an answer that came with the proof. Either alone might end the search before the other is known.
   */
  prove(bound: Fraction, offerWitness?: () => void): void {
    this.learn({ best: null, lowerBound: storeFraction(bound) });
    offerWitness?.();
    this.announce();
  }

  /** Ends a search that has covered every answer which could beat the best. */
  proveOptimal(): never {
    this.prove(this.bestRatio);
    throw new Interruption();
  }

  /** Takes in the findings of others, and interrupts if asked to. Every loop calls it every few milliseconds. */
  checkpoint(): void {
    const news = this.control.receive();
    if (news) this.learn(news);
    if (this.control.shouldStop() || (news && this.isSettled)) throw new Interruption();
  }

  get isSettled(): boolean {
    return isSettled(this.findings, this.instance.goal.epsilon);
  }

  private announce(): void {
    this.control.report(this.findings);
    if (this.isSettled) throw new Interruption();
  }

  private learn(news: Findings): void {
    this.findings = merge(this.findings, news);
    this.cost = this.findings.best && costOf(this.findings.best);
  }
}
