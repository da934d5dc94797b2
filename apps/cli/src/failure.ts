import { CommanderError } from 'commander';
import type { ApiError } from '@ssr/client';
import type { ProblemDetails } from '@ssr/contract';
import type { InputError } from '@ssr/input';
import { flagFor } from './flags.js';
import { tell } from './terminal/output.js';

export const EXIT = { answer: 0, failure: 1, badInput: 2 } as const;

/** These come from faults in the code, where a stack trace helps. Any other error says all in its message. */
const BUGS = [TypeError, RangeError, ReferenceError, SyntaxError];
const BAD_INPUT_STATUSES = [400, 413, 415, 422];
const UNAUTHORIZED = 401;

/** Flags that are each well formed, and wrong for this request. */
export class UsageError extends Error {
  override readonly name = 'UsageError';
}

interface Verdict {
  readonly exitCode: number;
  readonly hint?: string;
}

export function reportFailure(error: unknown): void {
  if (error instanceof CommanderError) {
    // Commander has printed the help, the version or its complaint.
    process.exitCode = error.exitCode === 0 ? EXIT.answer : EXIT.badInput;
    return;
  }
  const failure = error instanceof Error ? error : new Error(String(error));
  const { exitCode, hint } = verdictOn(failure);
  const stack = BUGS.some((kind) => failure instanceof kind) ? failure.stack : undefined;
  tell(...`error: ${stack ?? failure.message}`.split('\n'));
  if (hint) tell(`hint: ${hint}`);
  process.exitCode = exitCode;
}

/** It goes by name, because each command loads only the classes that it needs. */
function verdictOn(error: Error): Verdict {
  switch (error.name) {
    case 'InputError':
      return badInput(error.message, (error as Error & Pick<InputError, 'details'>).details.field);
    case 'BudgetError':
    case 'SettingsError':
    case 'UsageError':
      return { exitCode: EXIT.badInput };
    case 'ApiError':
      return verdictOnRefusal((error as Error & Pick<ApiError, 'problem'>).problem);
    case 'ConnectionError':
      return { exitCode: EXIT.failure, hint: 'Start a server with `ssr serve`, or name one with --url or SSR_URL.' };
    default:
      return { exitCode: EXIT.failure };
  }
}

function verdictOnRefusal(problem: ProblemDetails): Verdict {
  if (BAD_INPUT_STATUSES.includes(problem.status)) return badInput(problem.detail, problem.field);
  if (problem.status === UNAUTHORIZED) return { exitCode: EXIT.failure, hint: 'Give a key in SSR_API_KEY.' };
  return { exitCode: EXIT.failure };
}

/** Messages speak of a request's fields, as in `negatives=skip`, since every way in shares them. */
function badInput(message: string, field = ''): Verdict {
  const flag = flagFor(field);
  const needsHint = flag && (flag !== `--${field}` || message.includes(`${field}=`));
  return { exitCode: EXIT.badInput, hint: needsHint ? `On the command line, set ${field} with ${flag}.` : undefined };
}
