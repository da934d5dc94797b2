import type { Random } from '../../model/random.js';
import type { Search } from '../../search/search.js';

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

export const EMPTY_TREE: TreeSize = { steps: 0, nodes: [1], stepsAbove: [0] };

const FIRST_WIDTH = 4;
const WIDTH_GROWTH = 4;
const NODES_PER_TASK = 12;
/** A node opens only what it needs itself, and its branches make it do about as much again. */
const LATER_WORK = 2;

/** Estimates a tree from samples that grow until they have taken about so many steps, or are the whole tree. */
export function measure(search: Search, tree: Tree, random: Random, steps: number): TreeSize {
  const end = search.steps + steps;
  for (let width = FIRST_WIDTH; ; width *= WIDTH_GROWTH) {
    const before = search.steps;
    const size = sample(search, tree, random, width);
    const cost = search.steps - before;
    if (search.steps + WIDTH_GROWTH * cost > end || size.nodes.every((count) => count <= width)) return size;
  }
}

/**
 * Knuth's estimate with a population (Rubinstein's stochastic enumeration): at each depth, so many branches of the
 * sample above stand for all. Single dives nearly all die early, and miss the few nodes below which the work lies.
 */
function sample(search: Search, tree: Tree, random: Random, width: number): TreeSize {
  const at: number[] = [];
  const goTo = (path: readonly number[]): void => {
    while (at.length > path.length || at.some((branch, depth) => branch !== path[depth])) {
      at.pop();
      tree.leave();
    }
    while (at.length < path.length) {
      tree.enter(path[at.push(path[at.length]) - 1]);
      tree.open(true);
    }
  };
  const [nodes, stepsAbove] = [[1], [0]];
  let level = [{ path: [] as number[], branches: tree.open(true) }];
  let [weight, steps] = [1, 0];
  for (let total; (total = level.reduce((count, { branches }) => count + branches, 0)) > 0;) {
    const stride = Math.max(1, total / width);
    let next = stride * random.next();
    nodes.push(weight * total);
    stepsAbove.push(steps);
    weight *= stride;
    level = level.flatMap(({ path: above, branches }) => {
      const children = [];
      for (; next < branches; next += stride) {
        const path = [...above, Math.floor(next)];
        goTo(path);
        // Opened a second time, a node does not count what the first time left it to do for those above.
        const before = search.steps;
        children.push({ path, branches: tree.open(true) });
        steps += LATER_WORK * weight * (search.steps - before);
      }
      next -= branches;
      return children;
    });
  }
  goTo([]);
  return { steps, nodes, stepsAbove };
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
