import { parseRequest, timeLimitOf } from '@ssr/input';
import type { Request } from 'express';
import { validated } from '../http/dto.pipe.js';
import { readBody } from '../http/read-body.js';
import { Refusal } from '../http/refusal.js';
import { ResumeDto } from './job-queries.dto.js';

const MOST_BYTES = 4096;

/** The time limit that a resume gives, if any, in its JSON body or in its query. */
export async function newTimeLimit(request: Request): Promise<number | undefined> {
  let size = 0;
  const body = await readBody(request, (bytes) => {
    if ((size += bytes) <= MOST_BYTES) return;
    throw new Refusal(413, `The body of a resume has a limit of ${MOST_BYTES} bytes.`, { limit: MOST_BYTES });
  });
  const { fields, items } = body.length > 0 ? parseRequest(body) : { fields: {}, items: undefined };
  if (items !== undefined) throw new Refusal(400, "A resume cannot change a job's items.", { field: 'items' });
  return timeLimitOf(validated(ResumeDto, { ...fields, ...request.query }).timeLimitSeconds) ?? undefined;
}
