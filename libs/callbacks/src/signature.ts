import { createHmac } from 'node:crypto';

/** One event. Every attempt to deliver it has the same id and body. */
export interface Message {
  readonly id: string;
  readonly body: string;
}

/** The headers of the Standard Webhooks specification, for an attempt made now. Each key adds a signature. */
export function signedHeaders({ id, body }: Message, keys: readonly Uint8Array[]): Record<string, string> {
  const timestamp = String(Math.floor(Date.now() / 1000));
  const sign = (key: Uint8Array): string =>
    `v1,${createHmac('sha256', key).update(`${id}.${timestamp}.${body}`).digest('base64')}`;
  return { 'webhook-id': id, 'webhook-timestamp': timestamp, 'webhook-signature': keys.map(sign).join(' ') };
}
