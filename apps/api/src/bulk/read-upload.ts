import { createHash } from 'node:crypto';
import { QUEUE_FIELDS, RULE_COLUMN_FIELDS, type Preview } from '@ssr/contract';
import {
  checkOptions,
  checkRequest,
  InputError,
  parseRequest,
  readFile,
  readItems,
  rulesAt,
  type Reading,
  type Settings,
} from '@ssr/input';
import { encodeReading, type EncodedReading } from '@ssr/jobs';
import { itemOf, presentItem } from '@ssr/results';
import { flatFields } from '../http/flat-fields.js';
import { collectAfter, release } from './memory.js';

/** A body, and what came with it. */
export interface Upload {
  readonly body: Uint8Array;
  readonly contentType: string | undefined;
  /** From the query. They win over a JSON request's own. */
  readonly options: Readonly<Record<string, unknown>>;
}

interface Checked {
  /** The queue's options, which are still to be checked. */
  readonly queueFields: Record<string, unknown>;
  readonly settings: Settings;
}

export interface ReadSubmit extends Checked {
  readonly reading: EncodedReading;
  /** The same for the same items and rules, however they were laid out. */
  readonly itemsHash: string;
}

export interface ReadPreview extends Checked {
  readonly preview: Preview;
}

const PREVIEWED_ITEMS = 20;
const SNIFFED_BYTES = 1024;
const LINE_FEED = 0x0a;
const CURL_TYPE = 'application/x-www-form-urlencoded';
/** What curl and `fetch` send when they are given no content type. */
const UNCHOSEN_TYPES = ['', CURL_TYPE, 'text/plain'];

export async function readSubmit(upload: Upload): Promise<ReadSubmit> {
  const bytes = upload.body.length;
  const { reading, ...checked } = await read(upload);
  collectAfter(bytes);
  const encoded = encodeReading(reading);
  const hash = createHash('sha256').update(`${encoded.scale} `).update(encoded.values).update(encoded.notes);
  const { group, together, spread } = reading.table.rules ?? {};
  for (const [rule, column] of Object.entries({ group, together, spread }))
    if (column) hash.update(rule).update(column);
  return { ...checked, reading: encoded, itemsHash: hash.digest('hex') };
}

export async function readPreview(upload: Upload): Promise<ReadPreview> {
  const { reading, ...checked } = await read(upload);
  const { table, summary, warnings, columnNames } = reading;
  const length = Math.min(PREVIEWED_ITEMS, table.values.length);
  const items = Array.from({ length }, (_, position) => ({
    ...presentItem(itemOf(table, position), table.scale),
    ...rulesAt(table, position),
  }));
  return { ...checked, preview: { input: summary, items, warnings, columnNames } };
}

async function read(upload: Upload): Promise<Checked & { reading: Reading }> {
  const { body, contentType, options } = upload;
  if (isJsonRequest(upload)) {
    const { fields, items } = parseRequest(body, () => release(body));
    const merged = { ...fields, ...options };
    return checked(merged, readItems(items, checkOptions(merged, QUEUE_FIELDS).read));
  }
  // A JSON file may hold options beside its items.
  const fileOptions = { ...checkOptions(options, QUEUE_FIELDS).read, contentType };
  const hasLostLineEnds = contentType === CURL_TYPE && !body.includes(LINE_FEED);
  const { fields, ...reading } = await readFile(body, fileOptions, () => release(body)).catch((error: unknown) => {
    throw hasLostLineEnds ? withCurlAdvice(error) : error;
  });
  return checked({ ...fields, ...options }, reading);
}

/** `curl -d @FILE` drops the line ends, and the fault that follows makes no sense to one who looks at the file. */
function withCurlAdvice(error: unknown): unknown {
  if (!(error instanceof InputError)) return error;
  const advice = 'The body has no line ends: with curl, send a file with --data-binary @FILE, not -d.';
  return InputError.fromData({ ...error.toData(), message: `${error.message} ${advice}` });
}

function checked(fields: Record<string, unknown>, reading: Reading): Checked & { reading: Reading } {
  const queueFields = flatFields(Object.fromEntries(QUEUE_FIELDS.map((field) => [field, fields[field]])));
  return { settings: checkRequest(fields, reading.table), queueFields, reading };
}

/** A request is read strictly. A JSON file is a list, or has a column named, or comes under a file's content type. */
function isJsonRequest({ body, contentType = '', options }: Upload): boolean {
  if (['column', ...RULE_COLUMN_FIELDS].some((field) => field in options)) return false;
  const start = new TextDecoder().decode(body.subarray(0, SNIFFED_BYTES)).trimStart();
  const mediaType = contentType.split(';')[0].trim().toLowerCase();
  if (mediaType === 'application/json') return !start.startsWith('[');
  return UNCHOSEN_TYPES.includes(mediaType) && start.startsWith('{') && /"items"\s*:/.test(start);
}
