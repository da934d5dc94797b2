import { checkOptions, checkRequest, readFile, type Settings } from '@ssr/input';
import { solveReading } from '@ssr/local';
import { assembled } from '@ssr/results';
import { requestFields } from '../flags.js';
import { checkOnlyGroup, printGroup } from '../only-group.js';
import { readSource } from '../read-source.js';
import { stopSignal } from '../signals.js';
import { ProofAdvisor, quickHint, sliverHint } from '../terminal/advice.js';
import { print, tell, warn } from '../terminal/output.js';
import { printCsvResult, printJsonResult } from '../terminal/print-result.js';
import { ProgressBar } from '../terminal/progress-bar.js';
import { answerLines } from '../terminal/result-text.js';

export interface SolveFlags {
  threads?: number;
  json?: boolean;
  csv?: boolean;
  onlyGroup?: number;
}

/** Only Ctrl-C and the progress bar need this thread's event loop, and they can wait a moment: longer if no one looks. */
const INLINE_MS = process.stderr.isTTY ? 300 : 1500;
/** A quick search is one short task, which a thread would have to begin again. */
const QUICK_INLINE_MS = process.stderr.isTTY ? 100 : Infinity;
const WAYS_OUT = '--time-limit or --effort quick would bound the search, and Ctrl-C ends it with its best answer.';

export async function solve(file: string, { threads, json, csv, onlyGroup, ...flags }: SolveFlags): Promise<void> {
  const fields = requestFields(flags);
  // The flags are checked before a long read, and again with the fields of a file that is a whole request.
  const { read } = checkOptions(fields);
  const bytes = await readSource(file);
  const signal = stopSignal();
  const reading = await readFile(bytes, { ...read, fileName: file });
  const settings = checkRequest({ ...reading.fields, ...fields }, reading.table);
  if (onlyGroup !== undefined) checkOnlyGroup(onlyGroup, settings.goal.grouping?.count);
  warn([...reading.warnings, ...(onlyGroup === undefined ? [] : disagreementWarnings(settings))]);

  const [bar, advisor] = [new ProgressBar(), new ProofAdvisor(WAYS_OUT)];
  let crash: Error | undefined;
  let isComplete = false as boolean;
  const parts = await solveReading(
    reading,
    settings,
    { signal, threads },
    {
      inlineMs: settings.goal.effort === 'quick' ? QUICK_INLINE_MS : INLINE_MS,
      onCrash: (cause) => (crash = crashError(cause)),
      onSearch(search) {
        isComplete = search.isSettled;
        const isEnding = signal.aborted || search.runningSeconds >= (settings.timeLimitSeconds ?? Infinity);
        if (!isEnding) bar.interject(advisor.linesFor(search));
        bar.showProgress(search.progress, search.result);
      },
    },
  ).finally(() => bar.clear());

  if (!isComplete && !crash) {
    tell(`${signal.aborted ? 'Interrupted' : 'The time limit has passed'}. This is the best answer so far.`);
  }
  const solution = parts.outline;
  if (onlyGroup !== undefined) printGroup(assembled(parts), onlyGroup);
  else if (json) await printJsonResult(parts);
  else if (csv) await printCsvResult(parts);
  else print(answerLines(solution.input, assembled(parts), settings.epsilon));
  if (crash) throw crash;
  // Machines that each take their own group must not be led to an effort on which they could disagree.
  if (isComplete && onlyGroup === undefined) tell(...quickHint(solution));
  if ((fields.problem ?? reading.fields.problem) === undefined) tell(...sliverHint(solution, solution.input));
}

/** Each machine that takes one group works out all of them for itself, so an item may be lost between two. */
function disagreementWarnings({ goal, timeLimitSeconds }: Settings): string[] {
  if (goal.effort === 'quick' && timeLimitSeconds === null) return [];
  return [
    'Another run may split these items differently. Only --effort quick with no time limit always gives one answer.',
  ];
}

function crashError(cause: unknown): Error {
  const reason = cause instanceof Error ? cause.message : String(cause);
  return new Error(`A thread crashed, so this is only the best answer so far. The cause: ${reason}`, { cause });
}
