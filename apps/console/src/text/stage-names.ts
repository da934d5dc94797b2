const STAGE_NAMES = new Map(
  Object.entries({
    opening: 'Quick search',
    quick: 'Fixed amount of search',
    coarse: 'Coarse structure',
    outlines: 'Coarse structure of the groups',
    batch: 'Small sweeps',
    sweep: 'Band sweep',
    probe: 'Trial sweep',
    lattice: 'Lattice search',
    'lattice-hunt': 'Sampling the lattice',
    table: 'Table of sums',
    kellerer: 'Thinned table of sums',
    rebalance: 'Rebalancing groups',
    covers: 'Trying candidate groups',
    'streamed-covers': 'Trying candidate groups, in batches',
    'trial-covers': 'Trial of candidate groups',
    'lucky-covers': 'Sampling candidate groups',
    packings: 'Matching subsets by load',
    patterns: 'Bounding by patterns',
    branch: 'Branch and bound',
    'lucky-branch': 'Sampling branches',
    iterations: 'The paper’s scheme',
    bins: 'Subsets in bins',
  }),
);

/** A kind with no words of its own, as from a newer worker, is shown by its name. */
export function stageName(kind: string): string {
  return STAGE_NAMES.get(kind) ?? kind.charAt(0).toUpperCase() + kind.slice(1).replaceAll('-', ' ');
}
