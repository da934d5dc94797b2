/* The package's public surface. Whatever is listed here must keep working. */
export { ApiError, ConnectionError, SsrClient } from '@ssr/client';
export type * from '@ssr/client';
export { hasEnded, isGrouped } from '@ssr/contract';
export type * from '@ssr/contract/wire';
export { InputError } from '@ssr/input';
export type { GroupedSolution, Solution, SolveControls, SolveProgress } from '@ssr/local';
export { BudgetError } from '@ssr/solver';
export { solve, type GroupedRequest } from './solve.js';
