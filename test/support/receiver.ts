import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { onCleanUp } from './cleanup.js';
import { waitFor } from './wait.js';

export interface Call {
  path: string;
  headers: Record<string, string>;
  body: string;
  at: number;
}

export const newCallbackSecret = () => `whsec_${randomBytes(32).toString('base64')}`;

/** A server on loopback that notes each callback. It answers 200, unless `replies` has something else for its path. */
export async function startReceiver() {
  const calls: Call[] = [];
  const replies: Record<string, (response: ServerResponse, call: Call) => unknown> = {};
  const server = createServer(async (request, response) => {
    const body = await text(request).catch(() => null);
    if (body === null) return;
    const call = { path: request.url!, headers: request.headers as Call['headers'], body, at: Date.now() };
    calls.push(call);
    (replies[call.path] ?? (() => response.end()))(response, call);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const close = () => server.close().closeAllConnections();
  onCleanUp(close);
  const callsTo = (path: string) => calls.filter((call) => call.path === path);
  return {
    origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    replies,
    callsTo,
    close,
    waitForCalls: (path: string, count = 1) =>
      waitFor(`${count} calls to ${path}`, () => callsTo(path).length >= count && callsTo(path)),
  };
}
