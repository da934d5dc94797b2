export type { Solution, SolveControls, SolveProgress } from './controls.js';
export { QUEUE_FIELDS, solveReading } from './solve-reading.js';
