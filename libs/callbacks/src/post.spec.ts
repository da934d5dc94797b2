import { once } from 'node:events';
import { Webhook } from 'standardwebhooks';
import { loadSettings } from '@ssr/runtime';
import { cleanUp } from '../../../test/support/cleanup.js';
import { newCallbackSecret, startReceiver } from '../../../test/support/receiver.js';
import { post } from './post.js';

const SECRETS = [newCallbackSecret(), newCallbackSecret()];
const { callbackKeys: keys } = loadSettings({}, { SSR_CALLBACK_SECRET: SECRETS.join() });
const EVENT = { type: 'job.completed', data: { name: 'Größe 大 🎲' } };

let receiver;
beforeEach(async () => {
  receiver = await startReceiver();
});
afterEach(cleanUp);

function send(reply?, options = {}) {
  receiver.replies['/'] = reply;
  const message = { id: 'msg_1', body: JSON.stringify(EVENT) };
  return post(new URL(receiver.origin), message, { keys, signal: new AbortController().signal, ...options });
}

it("is accepted by the specification's library under each secret, and under no other", async () => {
  expect(await send()).toBeNull();
  const [{ body, headers }] = receiver.callsTo('/');
  expect(headers).toMatchObject({ 'webhook-id': 'msg_1', 'content-type': 'application/json' });
  for (const secret of SECRETS) expect(new Webhook(secret).verify(body, headers)).toEqual(EVENT);
  expect(() => new Webhook(newCallbackSecret()).verify(body, headers)).toThrow(/signature/);
  expect(() => new Webhook(SECRETS[0]).verify(`${body} `, headers)).toThrow(/signature/);
});

it('reaches a receiver by its name', async () => {
  const url = new URL(receiver.origin.replace('127.0.0.1', 'localhost'));
  expect(await post(url, { id: 'msg_1', body: '{}' }, { keys, signal: new AbortController().signal })).toBeNull();
});

it.each([
  [204, null],
  [410, { cause: 'The receiver answered 410 Gone.', isFinal: true }],
  [500, { cause: 'The receiver answered 500 Internal Server Error.', isFinal: false }],
  [599, { cause: 'The receiver answered 599.', isFinal: false }],
])("goes by the status %d, and repeats none of the receiver's words", async (status, outcome) => {
  expect(await send((response) => response.writeHead(status, 'Private').end('Private'))).toEqual(outcome);
});

it('follows no redirect', async () => {
  const { cause } = await send((response) => response.writeHead(307, { location: '/elsewhere' }).end());
  expect(cause).toMatch(/307.*not followed/);
  expect(receiver.callsTo('/elsewhere')).toEqual([]);
});

it('hangs up on a body that never ends', async () => {
  let closed;
  const outcome = await send((response) => {
    closed = once(response, 'close');
    response.write('x'.repeat(2 ** 20));
  });
  expect(outcome).toBeNull();
  await closed;
});

it('bounds the size of the headers', async () => {
  const { cause } = await send((response) => response.writeHead(200, { filler: 'x'.repeat(20_000) }).end());
  expect(cause).toContain('HPE_HEADER_OVERFLOW');
});

it('bounds the whole wait, though the receiver keeps talking', async () => {
  const stall = (response) => {
    const timer = setInterval(() => response.writeProcessing(), 10);
    response.on('close', () => clearInterval(timer));
  };
  expect(await send(stall, { replyMs: 200 })).toEqual({ cause: 'The receiver did not answer within 0.2 s.' });
});

it('names the fault of a connection', async () => {
  expect((await send((response) => response.destroy())).cause).toContain('ECONNRESET');
});

it('rejects when it is abandoned, which is no fault of the receiver', async () => {
  const stop = new AbortController();
  await expect(send(() => stop.abort(), { signal: stop.signal })).rejects.toThrow(/aborted/);
});
