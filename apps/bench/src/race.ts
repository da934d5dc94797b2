import type { Bench, Entrant, Trial } from './bench.js';
import type { Case } from './case.js';
import type { Epsilon } from './epsilon.js';

export interface Heat {
  readonly label: string;
  /** The heat's place on a plot's axis. */
  readonly x: number;
  readonly subject: Case;
  readonly epsilon: Epsilon;
}

export interface Runner {
  readonly name: Entrant;
  readonly capSeconds: number;
  /** In place of the heat's. */
  readonly epsilon?: Epsilon;
}

/** One runner's trials, heat by heat. They end with the first that gave no answer. */
export interface Series {
  readonly name: string;
  readonly trials: readonly Trial[];
}

/** Runs heats of growing difficulty. Runners take turns, so that a change in the machine's speed touches them alike. */
export async function race(bench: Bench, runners: readonly Runner[], heats: readonly Heat[]): Promise<Series[]> {
  const series = runners.map(({ name }) => ({ name, trials: [] as Trial[] }));
  for (const heat of heats) {
    for (const [index, { name, capSeconds, epsilon = heat.epsilon }] of runners.entries()) {
      const { trials } = series[index];
      if (typeof trials.at(-1) !== 'string') trials.push(await bench.measure(name, heat.subject, epsilon, capSeconds));
    }
  }
  return series;
}
