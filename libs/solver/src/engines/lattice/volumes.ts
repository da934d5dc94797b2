/* Gauss's heuristic: a region holds about as many lattice points as its volume holds cells. These only steer. */

/** Of the complete enumeration. */
export const SECONDS_PER_NODE = 25e-9;
/** Hölder's test lets through about a ball whose squared radius is this times the number of coordinates. */
const HOLDER_RADIUS = 0.66;

function unitBall(dimension: number): number {
  return ((2 * Math.PI * Math.E) / dimension) ** (dimension / 2) / Math.sqrt(Math.PI * dimension);
}

/** The nodes of the complete enumeration for a basis with these heights. */
export function expectedNodes(heights: readonly number[], termCount: number): number {
  let [nodes, cell] = [0, 1];
  for (let depth = 1; depth <= heights.length; depth++) {
    cell *= heights[heights.length - depth];
    nodes += (unitBall(depth) * (HOLDER_RADIUS * (termCount + 1)) ** (depth / 2)) / cell / 2;
  }
  return nodes;
}

/** The same for random terms and a window that holds a few answers, as measured from 30 to 60 terms. */
export function usualNodes(termCount: number): number {
  const excess = Math.max(20, termCount) - 44;
  return 2 ** (25 + 0.76 * excess + 0.009 * excess ** 2);
}

/** The answers within the window. The first rows may span a denser lattice than all do, which counts unless they are idle. */
export function expectedAnswers(heights: readonly number[], idleCount: number): number {
  let [most, count] = [0, 1 / 2];
  heights.forEach((height, row) => {
    count *= 3 / height;
    if (row >= idleCount) most = Math.max(most, count);
  });
  return most;
}

/** The squared length of the shortest vector. */
export function expectedShortest(heights: readonly number[]): number {
  if (heights.length === 0) return Infinity;
  const logCell = heights.reduce((total, height) => total + Math.log(height), 0);
  return Math.exp((2 * (logCell - Math.log(unitBall(heights.length)))) / heights.length);
}
