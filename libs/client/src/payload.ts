import type { FileBody, FileOptions } from './options.js';
import type { Call } from './transport.js';

export type Payload = Pick<Call, 'query' | 'headers' | 'body'>;

/** JSON has no bigint, and would turn NaN and the infinities into null, which reads as "not given". */
export function jsonPayload(request: object): Payload {
  const body = JSON.stringify(request, (_key, value: unknown) =>
    typeof value === 'bigint' || (typeof value === 'number' && !Number.isFinite(value)) ? String(value) : value,
  );
  return { headers: { 'content-type': 'application/json' }, body };
}

export function filePayload(body: FileBody, { fileName, ...options }: FileOptions): Payload {
  // A list becomes text with commas, which is how a query writes it.
  const query = { ...options, sizes: options.sizes?.toString(), shares: options.shares?.toString() };
  const name = fileName ?? (body instanceof File ? body.name : '');
  return { query, headers: { 'content-type': mediaTypeOf(name) }, body };
}

/** Only a table needs saying, because a line such as `1,2` could be a list too. */
function mediaTypeOf(fileName: string): string {
  if (/\.csv$/i.test(fileName)) return 'text/csv';
  return /\.(tsv|tab)$/i.test(fileName) ? 'text/tab-separated-values' : 'application/octet-stream';
}
