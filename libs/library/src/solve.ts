import { QUEUE_FIELDS, type SolveRequest } from '@ssr/contract';
import { checkOptions, InputError, readItems } from '@ssr/input';
import { solveReading, type Solution, type SolveControls } from '@ssr/local';

/**
 * Finds the two sides whose sums are closest in ratio, on this machine's threads.
 *
 * A time limit or an abort resolves with the best answer so far: its `guarantee` says what was proved.
 * Rejects with an `InputError` for a bad request, and with a `BudgetError` if a paper algorithm cannot take it.
 *
 * @example
 * const { ratio, heavy, light } = await solve({ items: [20, 25, 46], epsilon: 0 });
 */
export async function solve(request: SolveRequest, controls: SolveControls = {}): Promise<Solution> {
  checkShape(request);
  const { items, ...fields } = request;
  const settings = checkOptions(fields, QUEUE_FIELDS);
  return solveReading(readItems(items, settings.read), settings, controls);
}

function checkShape(request: unknown): void {
  if (typeof request === 'object' && request !== null && !(Symbol.iterator in request)) return;
  throw new InputError('A request must be an object, such as { items: [20, 25, 46] }.', { field: 'items' });
}
