import { CommanderError } from 'commander';
import type { ApiError, ProblemDetails } from '@ssr/client';
import type { InputError } from '@ssr/input';
import { flagFor } from './flags.js';
import { tell } from './terminal/output.js';

export const EXIT = { answer: 0, failure: 1, badInput: 2 } as const;

/** The user has nothing to mend in the command, and a stack trace would say nothing more. */
export class Failure extends Error {
  override readonly name = 'Failure';
}

const BAD_INPUT_STATUSES = [400, 413, 415, 422];
const UNAUTHORIZED = 401;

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
  const { message, stack = message } = error as Error;
  const verdict = verdictOn(error as Error);
  tell(...`error: ${verdict ? message : stack}`.split('\n'));
  if (verdict?.hint) tell(`hint: ${verdict.hint}`);
  process.exitCode = verdict?.exitCode ?? EXIT.failure;
}

/** Null for an error that nobody foresaw. It goes by name, because each command loads only the classes it needs. */
function verdictOn(error: Error): Verdict | null {
  switch (error.name) {
    case 'InputError':
      return badInput(error.message, (error as InputError).details.field);
    case 'BudgetError':
    case 'SettingsError':
      return { exitCode: EXIT.badInput };
    case 'ApiError':
      return verdictOnRefusal((error as ApiError).problem);
    case 'ConnectionError':
      return { exitCode: EXIT.failure, hint: 'Start a server with `ssr serve`, or name one with --url or SSR_URL.' };
    case 'Failure':
    case 'RedisSetupError':
      return { exitCode: EXIT.failure };
    default:
      return null;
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
