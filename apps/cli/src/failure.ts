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
  const { name, message, stack = message } = error as Error;
  const verdict = verdictOn(name, error);
  tell(...`error: ${verdict ? message : stack}`.split('\n'));
  if (verdict?.hint) tell(`hint: ${verdict.hint}`);
  process.exitCode = verdict?.exitCode ?? EXIT.failure;
}

/** Null for an error that nobody foresaw. It goes by name, because each command loads only the classes it needs. */
function verdictOn(name: string, error: unknown): Verdict | null {
  switch (name) {
    case 'InputError':
      return badInput((error as InputError).details);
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
  if (BAD_INPUT_STATUSES.includes(problem.status)) return badInput(problem);
  if (problem.status === UNAUTHORIZED) return { exitCode: EXIT.failure, hint: 'Give a key in SSR_API_KEY.' };
  return { exitCode: EXIT.failure };
}

/** Messages name a request's fields, since every way in shares them. */
function badInput({ field }: Pick<ProblemDetails, 'field'>): Verdict {
  const flag = field && flagFor(field);
  return { exitCode: EXIT.badInput, hint: flag && `On the command line, ${field} is set with ${flag}.` };
}
