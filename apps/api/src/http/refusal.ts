import { STATUS_CODES } from 'node:http';
import type { ProblemDetails } from '@ssr/contract';
import type { FaultDetails } from '@ssr/input';

export const PROBLEM_TYPE = 'application/problem+json';

export interface RefusalDetails extends FaultDetails {
  readonly retryAfterSeconds?: number;
}

/** An error that is meant for the caller. Its message becomes the problem's `detail`. */
export class Refusal extends Error {
  override readonly name = 'Refusal';

  constructor(
    readonly status: number,
    message: string,
    readonly details: RefusalDetails = {},
  ) {
    super(message);
  }
}

export function problemOf({ status, message, details }: Refusal): ProblemDetails {
  const { field, item, line, limit, choices, choiceDetails } = details;
  const title = STATUS_CODES[status] ?? 'Error';
  return { type: 'about:blank', title, status, detail: message, field, item, line, limit, choices, choiceDetails };
}
