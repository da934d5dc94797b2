import cells from '../../../../examples/cells.csv';
import estate from '../../../../examples/estate.csv';
import inheritance from '../../../../examples/inheritance.csv';
import players from '../../../../examples/players.csv';
import timings from '../../../../examples/test-timings.csv';
import trialPlots from '../../../../examples/trial-plots.xlsx';
import weights from '../../../../examples/weights.txt';
import { EMPTY_DRAFT, type Draft } from './draft.js';

const HARD_ITEM_COUNT = 60;
const HARD_WORDS_PER_ITEM = 4;

const textOf = (bytes: Uint8Array): string => new TextDecoder().decode(bytes);

const SETTINGS: Record<string, () => Partial<Draft>> = {
  'Three heirs': () => ({
    text: textOf(inheritance),
    reading: { groupColumn: 'Promised to' },
    groups: '3',
    shares: '2, 1, 1',
  }),
  'Three teams': () => ({
    text: textOf(players),
    reading: { togetherColumn: 'Party', spreadColumn: 'Role' },
    groups: '3',
    sizing: 'equal',
  }),
  'Battery packs': () => ({ text: textOf(cells), groups: '13', sizing: 'given', sizes: '4' }),
  'Test shards': () => ({ text: textOf(timings), groups: '4', objective: 'largest' }),
  'Split an estate': () => ({ text: textOf(estate), problem: 'partition' }),
  'Match two groups': () => ({ file: new File([trialPlots], 'trial-plots.xlsx'), problem: 'ratio' }),
  'Similar weights': () => ({ text: textOf(weights), problem: 'ratio', precision: '0' }),
  'A hard search': () => ({ text: hardInstance(), problem: 'ratio', precision: '0', timeLimit: '120' }),
};

export const EXAMPLE_NAMES = Object.keys(SETTINGS);

export function exampleDraft(name: string): Draft {
  return { ...EMPTY_DRAFT, ...SETTINGS[name](), defaultName: name };
}

/** With more bits than twice the items no two sums are likely to be equal, so the whole search has to run. */
function hardInstance(): string {
  const values = Array.from({ length: HARD_ITEM_COUNT }, () =>
    crypto.getRandomValues(new Uint32Array(HARD_WORDS_PER_ITEM)).reduce((sum, word) => (sum << 32n) + BigInt(word), 0n),
  );
  return [`# ${HARD_ITEM_COUNT} random numbers: a search long enough to watch`, ...values].join('\n');
}
