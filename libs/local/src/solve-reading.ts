import { setTimeout as sleep } from 'node:timers/promises';
import { usableCores } from '@ssr/cores';
import type { Progress, Search } from '@ssr/contract';
import { InputError, type Reading, type Settings } from '@ssr/input';
import { itemOf, presentInParts, summarizeResult, type ResultInParts } from '@ssr/results';
import { Instance, NothingFitsError, openingStage, UnsolvableError, type Sizing } from '@ssr/solver';
import type { GroupedSolution, Solution, SolveControls } from './controls.js';
import { searchInline } from './inline-search.js';
import { SearchState } from './search-state.js';
import type { ThreadSearch } from './thread-search.js';

const MOST_THREADS = 1024;
const TICK_MS = 100;
/** Short enough that an event loop hardly notices. */
const INLINE_MS = 20;
/** A step that is under way may run on for a while, since stopping it wastes its work. */
const MOST_OVERRUN_MS = 300;
/** About what it costs to hand an item to a thread, and to sort it or make a block of it again there. */
const INLINE_MS_PER_ITEM = { plain: 0.001, grouped: 0.003 };

/** What the command line needs, and the library does not offer. */
interface Extras {
  readonly inlineMs?: number;
  /** If given, a crash of a thread goes here, and the search ends with its best answer so far instead of rejecting. */
  readonly onCrash?: (cause: unknown) => void;
  /** As `onProgress`, but also while there is no answer. */
  readonly onSearch?: (search: Search & { progress: Progress; isSettled: boolean }) => void;
}

/** Solves on this machine. Rejects with an `InputError` if the search shows that no answer keeps the rules. */
export async function solveReading(
  { table, summary, warnings }: Reading,
  { goal, timeLimitSeconds }: Settings,
  { signal, onProgress, threads = usableCores() }: SolveControls,
  extras: Extras = {},
): Promise<ResultInParts<Solution | GroupedSolution>> {
  checkThreads(threads);
  const deadline = performance.now() + 1000 * (timeLimitSeconds ?? Infinity);
  const mustEnd = (): boolean => signal?.aborted === true || performance.now() >= deadline;
  const terms = { goal, scale: table.scale, itemCount: table.values.length, input: summary };
  const instance = new Instance(table.values, goal, table.rules);
  const state = new SearchState(openingStage(instance.items.length), goal.epsilon);
  const report = (): void => {
    const [{ progress, runningSeconds, isSettled }, result] = [state, summarizeResult(state.findings, terms)];
    extras.onSearch?.({ progress, runningSeconds, isSettled, result, effort: goal.effort });
    if (result) onProgress?.({ ...progress, result });
  };

  await search(instance, state, { ...extras, threads, report, mustEnd }).catch((error: unknown) => {
    throw error instanceof NothingFitsError ? new InputError(error.message) : error;
  });
  report();
  const parts = presentInParts(state.findings, terms, (position) => itemOf(table, position), table.rules);
  if (parts) return { ...parts, outline: { ...parts.outline, input: summary, warnings } };
  const end = signal?.aborted ? 'The search was stopped' : 'The time limit passed';
  throw new Error(`${end} before any answer that keeps the rules was found.`);
}

interface Oversight {
  readonly report: () => void;
  readonly mustEnd: () => boolean;
}

/**
 * Most instances are settled before a thread could start, so the search begins on the calling thread, and moves to
 * others only once it outlasts `inlineMs` or has tasks to share out.
 */
async function search(
  instance: Instance,
  state: SearchState,
  { threads, inlineMs = INLINE_MS, onCrash, report, mustEnd }: Extras & Oversight & Sizing,
): Promise<void> {
  const msPerItem = INLINE_MS_PER_ITEM[instance.goal.grouping ? 'grouped' : 'plain'];
  const handOver = performance.now() + inlineMs + msPerItem * instance.values.length;
  searchInline(
    instance,
    state,
    { threads },
    {
      shouldHandOver: () => performance.now() >= handOver || (threads > 1 && state.stage.taskCount > 1),
      shouldStop: () => mustEnd() || performance.now() >= handOver + Math.min(inlineMs, MOST_OVERRUN_MS),
    },
  );
  if (state.isSettled || mustEnd()) return;
  const { ThreadSearch } = await import('./thread-search.js');
  try {
    await supervise(new ThreadSearch(instance, state, { threads }), { report, mustEnd });
  } catch (error) {
    if (!onCrash || error instanceof UnsolvableError || !state.findings.best) throw error;
    onCrash(error);
  }
}

/** Runs a search until it is settled or must end, and leaves no thread or timer behind. */
async function supervise(search: ThreadSearch, { report, mustEnd }: Oversight): Promise<void> {
  const ended = new AbortController();
  const watch = async (): Promise<void> => {
    while (!mustEnd()) {
      report();
      await sleep(TICK_MS, undefined, { signal: ended.signal });
    }
  };
  try {
    await Promise.race([search.run(), watch()]);
  } finally {
    ended.abort();
    await search.close();
  }
}

function checkThreads(threads: number): void {
  if (Number.isInteger(threads) && threads >= 1 && threads <= MOST_THREADS) return;
  throw new InputError(`threads must be a whole number from 1 to ${MOST_THREADS}.`, { field: 'threads' });
}
