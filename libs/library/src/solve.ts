import { QUEUE_FIELDS, type GroupOptions, type SolveRequest } from '@ssr/contract';
import { checkOptions, checkRequest, InputError, readItems } from '@ssr/input';
import { solveReading, type GroupedSolution, type Solution, type SolveControls } from '@ssr/local';
import { assembled } from '@ssr/results';

/** A request whose type shows that it is grouped. */
export type GroupedRequest = SolveRequest &
  { [Field in keyof GroupOptions]-?: Required<Pick<GroupOptions, Field>> }[keyof GroupOptions];

/**
 * Shares the items out among groups, as evenly as their rules allow, on this machine's threads.
 *
 * A time limit or an abort resolves with the best answer so far, or rejects if none keeps the rules yet.
 * Rejects with an `InputError` for a bad request, and for rules that no answer can keep.
 *
 * @example
 * const { groups } = await solve({ items: [46, 39, 27, 26, 16, 13, 10], groups: 3 });
 */
export function solve(request: GroupedRequest, controls?: SolveControls): Promise<GroupedSolution>;
/**
 * Finds the two sides whose sums are closest in ratio, on this machine's threads. If the request turns out to be
 * grouped, as it does when an item has a rule, the items are in `groups` and not in `heavy` and `light`.
 *
 * A time limit or an abort resolves with the best answer so far: its `guarantee` says what was proved.
 * Rejects with an `InputError` for a bad request, and with a `BudgetError` if a paper algorithm cannot take it.
 *
 * @example
 * const { ratio, heavy, light } = await solve({ items: [20, 25, 46], epsilon: 0 });
 */
export function solve(request: SolveRequest, controls?: SolveControls): Promise<Solution>;
export async function solve(request: SolveRequest, controls: SolveControls = {}): Promise<Solution | GroupedSolution> {
  checkShape(request);
  const { items, ...fields } = request;
  const reading = readItems(items, checkOptions(fields, QUEUE_FIELDS).read);
  return assembled(await solveReading(reading, checkRequest(fields, reading.table), controls));
}

function checkShape(request: unknown): void {
  if (typeof request === 'object' && request !== null && !(Symbol.iterator in request)) return;
  throw new InputError('A request must be an object, such as { items: [20, 25, 46] }.', { field: 'items' });
}
