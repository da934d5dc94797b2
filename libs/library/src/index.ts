/* The package's public surface. Whatever is listed here must keep working. */
export { ApiError, ConnectionError, hasEnded, SsrClient } from '@ssr/client';
export type * from '@ssr/client';
export { InputError } from '@ssr/input';
export type { Solution, SolveControls, SolveProgress } from '@ssr/local';
export { BudgetError } from '@ssr/solver';
export { solve } from './solve.js';
