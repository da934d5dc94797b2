import { request as httpRequest, STATUS_CODES, type IncomingMessage } from 'node:http';
import { request as httpsRequest } from 'node:https';
import { sharedLookup } from './shared-lookup.js';
import { signedHeaders, type Message } from './signature.js';

const REPLY_MS = 10_000;
const MOST_REPLY_BYTES = 16_384;
const GONE = 410;

const lookup = sharedLookup();

export interface PostOptions {
  readonly keys: readonly Uint8Array[];
  /** Abandons the attempt, which then rejects. */
  readonly signal: AbortSignal;
  readonly replyMs?: number;
}

/** Why a message was not taken. It quotes nothing that the receiver wrote, as the job's owner gets to read it. */
export interface Failure {
  readonly cause: string;
  /** The receiver wants no more attempts. */
  readonly isFinal?: boolean;
}

/** Makes one attempt, and gives null if the receiver took the message. */
export async function post(url: URL, message: Message, options: PostOptions): Promise<Failure | null> {
  const { keys, signal, replyMs = REPLY_MS } = options;
  const headers = {
    'content-type': 'application/json',
    'user-agent': 'subset-sum-ratio',
    ...signedHeaders(message, keys),
  };
  const request = (url.protocol === 'https:' ? httpsRequest : httpRequest)(url, {
    method: 'POST',
    headers,
    signal,
    agent: false,
    lookup,
    maxHeaderSize: MOST_REPLY_BYTES,
  });
  let timer: NodeJS.Timeout | undefined;
  const outcome = await new Promise<Failure | null>((resolve) => {
    timer = setTimeout(resolve, replyMs, { cause: `The receiver did not answer within ${replyMs / 1000} s.` });
    request.on('response', (reply) => resolve(failureOf(reply)));
    request.on('error', ({ code = 'unknown' }: NodeJS.ErrnoException) =>
      resolve({ cause: `The connection to the receiver failed (${code}).` }),
    );
    request.end(message.body);
  });
  clearTimeout(timer);
  // The status says all, so the reply's body is never read.
  request.destroy();
  signal.throwIfAborted();
  return outcome;
}

function failureOf({ statusCode = 0 }: IncomingMessage): Failure | null {
  const kind = Math.floor(statusCode / 100);
  if (kind === 2) return null;
  const status = [statusCode, STATUS_CODES[statusCode]].join(' ').trim();
  const cause = `The receiver answered ${status}.${kind === 3 ? ' Redirects are not followed.' : ''}`;
  return { cause, isFinal: statusCode === GONE };
}
