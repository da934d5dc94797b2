import type { Block, Puzzle } from '../groups/puzzle.js';

/** Blocks that no rule and no sum can tell apart. A search takes so many of them, and not this one or that. */
export type Pile = readonly Block[];

/** Ascending by weight. */
export function pilesOf({ blocks }: Puzzle): Pile[] {
  const piles: Block[][] = [];
  let firstOfWeight = 0;
  for (const block of blocks) {
    if (piles.at(-1)?.[0].weight !== block.weight) firstOfWeight = piles.length;
    let pile = firstOfWeight;
    while (pile < piles.length && piles[pile][0].makeup !== block.makeup) pile++;
    (piles[pile] ??= []).push(block);
  }
  return piles;
}
