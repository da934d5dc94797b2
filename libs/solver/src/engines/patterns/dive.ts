import type { Random } from '../../model/random.js';
import type { Search } from '../../search/search.js';
import { fits, relax, type Mix, type Pattern, type Stock } from './relaxation.js';

const NEARLY = 1e-3;
const CHOICES = 3;

/**
 * Rounds the relaxation to whole patterns: fix those that it uses most, solve what is left again, and go back a little
 * when that fails. Null if it gives up, which proves nothing.
 * @param retries How often it may go back.
 */
export function dive(
  search: Search,
  stock: Stock,
  all: readonly number[],
  pool: Pattern[],
  random: Random,
  retries: number,
): Pattern[] | null {
  const from = (demands: readonly number[], known: Pattern[]): Pattern[] | null => {
    if (demands.every((demand) => demand === 0)) return [];
    const mix = relax(search, stock, demands, known);
    if (!mix) return null;
    const ranked = mix
      .map((part) => ({ ...part, rank: part.amount + 0.1 * random.next() }))
      .sort((a, b) => b.rank - a.rank);
    // Many at once is quick, and seldom wrong while much is left.
    const groupCount = demands.slice(stock.piles.length).reduce((count, demand) => count + demand);
    const choices = ranked.slice(0, CHOICES).map(({ pattern }) => [pattern]);
    const bold = boldChoice(ranked, groupCount);
    for (const [attempt, choice] of (bold.length > 1 ? [bold, ...choices] : choices).entries()) {
      if (attempt > 0 && retries-- <= 0) break;
      const left = [...demands];
      const fixed = choice.filter((pattern) => fits(pattern, stock, left) && pattern.map((row) => left[row]--));
      const rest = fixed.length > 0 ? from(left, [...known]) : null;
      if (rest) return [...fixed, ...rest];
    }
    return null;
  };
  return from(all, pool);
}

/** The whole amounts, and beyond them the best ranked, for a few of the groups. */
function boldChoice(ranked: readonly Mix[], groupCount: number): Pattern[] {
  const whole = ranked.flatMap(({ pattern, amount }) => Array.from({ length: amount + NEARLY }, () => pattern));
  const likely = ranked.filter(({ amount }) => amount > 0.5 && amount + NEARLY < 1).map(({ pattern }) => pattern);
  return [...whole, ...likely.slice(0, Math.max(0, groupCount / 8 - whole.length))];
}
