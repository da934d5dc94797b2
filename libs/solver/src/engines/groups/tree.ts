import type { Search } from '../../search/search.js';
import type { Random } from './random.js';

/** A search tree, with a current node that starts at the root. It passes on the answers that it meets. */
export interface Tree {
  /**
   * Opens the current node, and gives the number of its branches.
   * @param isShared Whether every task of a stage passes here. They must then all see the same branches, so the node
   * may be pruned by the stage's own ceiling only, and not by answers found since.
   */
  open(isShared: boolean): number;
  enter(branch: number): void;
  leave(): void;
}

/** The nodes at `depth` are dealt out to `taskCount` tasks in turn, since neighbours are alike in size. */
export interface Slice {
  readonly depth: number;
  readonly task: number;
  readonly taskCount: number;
}

export const WHOLE: Slice = { depth: 0, task: 0, taskCount: 1 };

/** Depth first, and without recursion, as a tree may be a million deep. */
export function walk(tree: Tree, { depth: sliceDepth, task, taskCount }: Slice = WHOLE): void {
  const counts: number[] = [];
  const taken: number[] = [];
  let turn = 0;
  for (;;) {
    const depth = counts.length;
    const isOwn = depth !== sliceDepth || turn++ % taskCount === task;
    counts.push(isOwn ? tree.open(depth < sliceDepth) : 0);
    taken.push(0);
    while (taken[taken.length - 1] === counts[counts.length - 1]) {
      counts.pop();
      taken.pop();
      if (counts.length === 0) return;
      tree.leave();
    }
    tree.enter(taken[taken.length - 1]++);
  }
}

export interface TreeSize {
  readonly steps: number;
  /** By depth. */
  readonly nodes: readonly number[];
  /** The steps down to each depth, which every task of a stage that is cut there repeats. */
  readonly stepsAbove: readonly number[];
}

const LEAST_DIVES = 8;
const MOST_DIVES = 2000;
const NODES_PER_TASK = 12;

/** Knuth's estimate: each random dive stands for a tree whose nodes all look like those that it met. */
export function measure(search: Search, tree: Tree, random: Random, steps: number): TreeSize {
  const nodes: number[] = [];
  const stepsAt: number[] = [];
  const end = search.steps + steps;
  const rootBranches = tree.open(true);
  let dives = 0;
  let estimate = 0;
  // A tree that is smaller than the dives so far needs no better estimate.
  while (
    dives < LEAST_DIVES ||
    (dives < MOST_DIVES && search.steps < end && search.steps - end + steps < estimate / dives)
  ) {
    let [depth, weight] = [0, 1];
    for (let branches = rootBranches; branches > 0;) {
      const before = search.steps;
      tree.enter(random.below(branches));
      weight *= branches;
      branches = tree.open(true);
      nodes[++depth] = (nodes.at(depth) ?? 0) + weight;
      stepsAt[depth] = (stepsAt.at(depth) ?? 0) + weight * (search.steps - before);
      estimate += weight * (search.steps - before);
    }
    while (depth-- > 0) tree.leave();
    dives++;
  }
  [nodes[0], stepsAt[0]] = [dives, 0];
  let above = 0;
  return {
    steps: estimate / dives,
    nodes: nodes.map((count) => count / dives),
    stepsAbove: stepsAt.map((each) => (above += each / dives) - each / dives),
  };
}

/** The first depth with enough nodes for the tasks, or else the widest; and how many tasks that depth can keep busy. */
export function cut({ nodes, steps, stepsAbove }: TreeSize, wanted: number): { depth: number; taskCount: number } {
  let depth = 0;
  for (let next = 1; next < nodes.length && nodes[depth] < NODES_PER_TASK * wanted && wanted > 1; next++) {
    // Deeper cuts must not make the tasks repeat more than they share.
    if (4 * stepsAbove[next] * Math.min(wanted, nodes[next]) > steps) break;
    if (nodes[next] > nodes[depth]) depth = next;
  }
  return { depth, taskCount: Math.max(1, Math.min(wanted, Math.floor(nodes[depth]))) };
}
