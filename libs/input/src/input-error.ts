import { LIMITS, type ProblemDetails } from '@ssr/contract';
import { counted } from './wording.js';

/** Where the fault is, under the names that `ProblemDetails` uses. */
export type FaultDetails = Pick<ProblemDetails, 'field' | 'item' | 'line' | 'limit' | 'choices' | 'choiceDetails'>;

/** An `InputError` as plain data, which can pass between threads. */
export interface InputFault extends FaultDetails {
  message: string;
  /** The input as a whole is past a limit: 413 rather than 400. */
  tooLarge?: boolean;
}

/** The input or an option is at fault. The message names the place and the cause, and holds no control codes but its own line feeds. */
export class InputError extends Error {
  override readonly name = 'InputError';
  readonly details: FaultDetails;
  readonly tooLarge: boolean;

  constructor(message: string, { tooLarge = false, ...details }: Omit<InputFault, 'message'> = {}) {
    super(message);
    this.details = details;
    this.tooLarge = tooLarge;
  }

  static fromData({ message, ...rest }: InputFault): InputError {
    return new InputError(message, rest);
  }

  toData(): InputFault {
    return { message: this.message, tooLarge: this.tooLarge, ...this.details };
  }
}

export function tooManyItems(): InputError {
  const message = `There are more items than the limit of ${counted(LIMITS.items)}.`;
  return new InputError(message, { field: 'items', limit: LIMITS.items, tooLarge: true });
}

export function tooManyLines(): InputError {
  const message = `A file may have at most ${counted(LIMITS.items)} items, and this one is past the limit of ${counted(LIMITS.lines)} lines.`;
  return new InputError(message, { limit: LIMITS.lines, tooLarge: true });
}

export function tooManyBytes(subject = 'The input'): InputError {
  const message = `${subject} is larger than the limit of ${LIMITS.bytes / 2 ** 20} MB.`;
  return new InputError(message, { limit: LIMITS.bytes, tooLarge: true });
}

/** For the limits that keep memory in proportion to the input. */
export function tooMany(things: string, limit: number): InputError {
  return new InputError(`There are more ${things} than the limit of ${counted(limit)}.`, { limit, tooLarge: true });
}

export function lineError(line: number, cause: string, details?: FaultDetails): InputError {
  return new InputError(`Line ${line}: ${cause}`, { line, ...details });
}
