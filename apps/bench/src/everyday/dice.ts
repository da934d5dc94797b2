import { createHash } from 'node:crypto';

const BLOCK_WORDS = 1024;

/** Random draws that are the same on every machine. */
export class Dice {
  private block = Buffer.alloc(0);
  private draws = 0;

  constructor(private readonly seed: string) {}

  /** Uniform in [0, 1). */
  chance(): number {
    const word = this.draws++ % BLOCK_WORDS;
    if (word === 0) {
      const hash = createHash('shake256', { outputLength: 6 * BLOCK_WORDS });
      this.block = hash.update(`${this.seed} ${this.draws}`).digest();
    }
    return this.block.readUIntLE(6 * word, 6) / 2 ** 48;
  }

  between(least: number, most: number): number {
    return least + this.chance() * (most - least);
  }

  /** Each order of magnitude is as likely as the next. */
  scaleBetween(least: number, most: number): number {
    return least * (most / least) ** this.chance();
  }

  pick<Option>(options: readonly Option[]): Option {
    return options[Math.floor(this.chance() * options.length)];
  }

  /** Box and Muller's transform. */
  normal(mean: number, deviation: number): number {
    return mean + deviation * Math.sqrt(-2 * Math.log(1 - this.chance())) * Math.cos(2 * Math.PI * this.chance());
  }

  logNormal(median: number, spread: number): number {
    return median * Math.exp(this.normal(0, spread));
  }
}
