export type { GroupedSolution, Solution, SolveControls, SolveProgress } from './controls.js';
export { solveReading } from './solve-reading.js';
