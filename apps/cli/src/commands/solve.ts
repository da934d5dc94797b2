import { QUEUE_FIELDS } from '@ssr/contract';
import { checkOptions, readFile } from '@ssr/input';
import { solveReading } from '@ssr/local';
import { requestFields } from '../flags.js';
import { readSource } from '../read-source.js';
import { stopSignal } from '../signals.js';
import { print, printJson, tell, warn } from '../terminal/output.js';
import { ProgressBar } from '../terminal/progress-bar.js';
import { answerLines } from '../terminal/result-text.js';

export interface SolveFlags {
  threads?: number;
  json?: boolean;
}

/** Only Ctrl-C and the progress bar need this thread's event loop, and they can wait a moment: longer if no one looks. */
const INLINE_MS = process.stderr.isTTY ? 300 : 1500;

export async function solve(file: string, { threads, json, ...flags }: SolveFlags): Promise<void> {
  const fields = requestFields(flags);
  // The flags are checked before a long read, and again with the fields of a file that is a whole request.
  const { read } = checkOptions(fields);
  const bytes = await readSource(file);
  const signal = stopSignal();
  const reading = await readFile(bytes, { ...read, fileName: file });
  const settings = checkOptions({ ...reading.fields, ...fields }, QUEUE_FIELDS);
  warn(reading.warnings);

  const bar = new ProgressBar();
  let crash: Error | undefined;
  const solution = await solveReading(
    reading,
    settings,
    { signal, threads, onProgress: (progress) => bar.showProgress(progress, progress.result.ratio) },
    { inlineMs: INLINE_MS, onCrash: (cause) => (crash = crashError(cause)) },
  ).finally(() => bar.clear());

  if (solution.guarantee === 'none' && !crash) {
    tell(`${signal.aborted ? 'Interrupted' : 'The time limit has passed'}. This is the best answer so far.`);
  }
  if (json) printJson(solution);
  else print(answerLines(solution.input, solution, settings.epsilon));
  if (crash) throw crash;
}

function crashError(cause: unknown): Error {
  const reason = cause instanceof Error ? cause.message : String(cause);
  return new Error(`A thread crashed, so this is only the best answer so far. The cause: ${reason}`, { cause });
}
