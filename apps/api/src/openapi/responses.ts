import { applyDecorators } from '@nestjs/common';
import { ApiResponse, type ContentObject, type HeadersObject, type ResponseObject } from '@nestjs/swagger';
import type { FaultDetails } from '@ssr/input';
import { problemOf, PROBLEM_TYPE, Refusal } from '../http/refusal.js';
import { EXAMPLES } from './examples.js';
import { ref } from './schemas.js';

const REFUSALS = {
  400: ['Bad input. Nothing was queued.', 'Item 1: "abc" is not a number.', { field: 'items', item: 1 }],
  401: ['The key is missing or unknown.', 'This needs a valid API key, sent as "Authorization: Bearer KEY".'],
  403: ['A foreign Origin or Host, or no admin key.', 'Only an admin key, one of SSR_ADMIN_KEYS, may see the fleet.'],
  404: ['No such job, or not yours.', 'There is no job with this id.'],
  409: ["The job's state does not allow this.", 'This job has no answer yet: its status is queued.'],
  413: ['Past a limit of size.', 'The body is larger than the limit of 64 MB.', { limit: 2 ** 26 }],
  415: ['A form, or an unknown encoding.', 'Content-Encoding must be gzip, deflate or br.'],
  422: ['The Idempotency-Key belongs to another request.', 'This Idempotency-Key was used with another request.'],
  429: ['Past the rate, backlog or memory limit.', 'The limit of 10000 unfinished jobs is reached.', { limit: 10_000 }],
  503: ['Redis is down, full or set to evict, or the API is stopping.', 'Redis is unavailable. Try again shortly.'],
} satisfies Record<number, [description: string, detail: string, details?: FaultDetails]>;

type RefusalStatus = keyof typeof REFUSALS;

export function jsonContent(name: keyof typeof EXAMPLES): ContentObject {
  return { 'application/json': { schema: ref(name), example: EXAMPLES[name] } };
}

export function textContent(type: string, example: string): ContentObject {
  return { [type]: { schema: { type: 'string' }, example } };
}

export function refusalResponse(status: RefusalStatus): ResponseObject {
  const [description, detail, details] = REFUSALS[status] as [string, string, FaultDetails?];
  const example = problemOf(new Refusal(status, detail, details));
  const mayPass = status === 429 || status === 503;
  return {
    description,
    content: { [PROBLEM_TYPE]: { schema: ref('Problem'), example } },
    ...(mayPass && { headers: described({ 'Retry-After': 'Seconds to wait.' }) }),
  };
}

/** Documents a JSON response. */
export function Answers(
  status: number,
  name: keyof typeof EXAMPLES,
  description: string,
  headers?: Record<string, string>,
): MethodDecorator {
  return ApiResponse({ status, description, content: jsonContent(name), headers: headers && described(headers) });
}

/** Documents errors. Those of the guards, which any route can give, are added to the whole document. */
export function Refuses(...statuses: RefusalStatus[]): MethodDecorator & ClassDecorator {
  return applyDecorators(...statuses.map((status) => ApiResponse({ status, ...refusalResponse(status) })));
}

function described(headers: Record<string, string>): HeadersObject {
  const entries = Object.entries(headers);
  return Object.fromEntries(entries.map(([name, description]) => [name, { description, schema: { type: 'string' } }]));
}
