import { isUtf8 } from 'node:buffer';
import { LIMITS } from '@ssr/contract';
import { InputError, lineError, tooManyLines } from '../input-error.js';
import { listed, quoted } from '../wording.js';
import { withSlices } from './lines.js';

const [LINE_FEED, RETURN] = [0x0a, 0x0d];
const SAMPLE_BYTES = 1024;
export const SAVE_AS = 'Save the table as CSV or xlsx.';
/** Files that people bring by mistake, by their first bytes. */
const OTHER_KINDS: readonly (readonly [start: string, advice: string])[] = [
  ['\xd0\xcf\x11\xe0', `This is an old (.xls) or a password-protected workbook. ${SAVE_AS}`],
  ['%PDF-', `This is a PDF document. ${SAVE_AS}`],
  ['\x1f\x8b', 'This file is compressed with gzip. Unpack it first.'],
];
/** Those that messages offer. Any name that iconv-lite knows will do. */
const ENCODINGS = ['gbk', 'shift_jis', 'windows-1251', 'windows-1250', 'windows-1252', 'big5', 'euc-kr', 'utf-8'];
const NOT_TEXT = /^(?:hex|base.?64|binary|.?internal)$/i;
const XML_ENCODING = /^\s*<\?xml[^>]*encoding=["']([\w-]+)/;
/** Western European words never have so many accented letters in a row, nor signs or control codes among their letters. */
const NOT_WESTERN = /[\u0080-\uffff]{4}|[a-z][³¹¿\ufffd][a-z]/;
const CODE_FENCE = /^```\w*(?=\n)|(?<=\n)```\n*$/g;

function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf('\n'); at >= 0 && at < offset; at = text.indexOf('\n', at + 1)) line++;
  return line;
}

/** By the byte-order mark, or else by the zero byte that UTF-16 gives every digit. */
function utf16Kind(bytes: Buffer): 'utf-16le' | 'utf-16be' | null {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const zeros = [0, 0];
  sample.forEach((byte, at) => (zeros[at % 2] += Number(byte === 0)));
  if (Math.abs(zeros[0] - zeros[1]) <= sample.length / 4) return null;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

/** Whether more of the bytes past ASCII form UTF-8 characters than do not. */
function isMostlyUtf8(text: string): boolean {
  let balance = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code >= 0x80) balance += code === 0xfffd ? -1 : 1;
  }
  return balance > 0;
}

function checkLineCount(text: string): void {
  for (const end of ['\n', '\r']) {
    let count = 0;
    for (let at = text.indexOf(end); at >= 0; at = text.indexOf(end, at + 1)) {
      if (++count > LIMITS.lines) throw tooManyLines();
    }
  }
}

function withLineFeeds(text: string): string {
  checkLineCount(text);
  return text.includes('\r') ? withSlices(text, (slice) => slice.split(/\r\n?/).join('\n')) : text;
}

/** Mending Windows line ends before decoding spares two copies of the text, each perhaps twice the size of the bytes. */
function withoutReturns(bytes: Buffer): Buffer {
  if (!bytes.includes(RETURN)) return bytes;
  const kept = Buffer.allocUnsafeSlow(bytes.length);
  let length = 0;
  for (let at = 0; at < bytes.length; at++) {
    if (bytes[at] !== RETURN) kept[length++] = bytes[at];
    else if (bytes[at + 1] !== LINE_FEED) kept[length++] = LINE_FEED;
  }
  return kept.subarray(0, length);
}

/** Node 20's own decoder takes Windows-1252 for Latin-1, and so loses the euro sign. Null for an unknown name. */
async function decodeAs(bytes: Buffer, encoding: string): Promise<string | null> {
  const { default: iconv } = await import('iconv-lite');
  if (!iconv.encodingExists(encoding) || NOT_TEXT.test(encoding)) return null;
  const hasMark = bytes.toString('latin1', 0, 3) === '\xef\xbb\xbf';
  return withLineFeeds(iconv.decode(bytes.subarray(hasMark ? 3 : 0), encoding));
}

async function decodeAsNamed(bytes: Buffer, encoding: string, warnings: string[]): Promise<string> {
  const text = await decodeAs(bytes, encoding);
  if (text === null) {
    const message = `There is no encoding ${quoted(encoding)}. Set encoding to a name such as ${listed(ENCODINGS, 'or')}.`;
    throw new InputError(message, { field: 'encoding', choices: ENCODINGS });
  }
  warnings.push(...lostBytes(text, encoding));
  return text;
}

function lostBytes(text: string, encoding: string): string[] {
  const lost = text.indexOf('\ufffd');
  if (lost < 0) return [];
  return [`Some bytes are not valid ${encoding}, first on line ${lineAt(text, lost)}. Labels show them as \ufffd.`];
}

async function decodeAsCodePage(bytes: Buffer, warnings: string[]): Promise<string> {
  const declared = XML_ENCODING.exec(bytes.toString('latin1', 0, SAMPLE_BYTES))?.[1];
  const asDeclared = declared && !/^utf/i.test(declared) ? await decodeAs(bytes, declared) : null;
  if (asDeclared !== null) return asDeclared;
  const { detectCodePage } = await import('./code-pages.js');
  const page = await detectCodePage(bytes);
  const text = (await decodeAs(bytes, page ?? 'windows-1252')) ?? '';
  const odd = text.search(NOT_WESTERN);
  if (page === null && odd < 0) return text;
  const how = page ?? `Windows-1252, which line ${lineAt(text, odd)} does not look like`;
  const others = ENCODINGS.slice(0, 4).filter((name) => name !== page);
  warnings.push(
    `The file is not UTF-8 and was read as ${how}. If names look wrong, set encoding, for example to ${listed(others, 'or')}.`,
  );
  return text;
}

async function decode(bytes: Buffer, warnings: string[]): Promise<string> {
  const utf16 = utf16Kind(bytes);
  if (!utf16 && isUtf8(bytes)) return withLineFeeds(new TextDecoder().decode(withoutReturns(bytes)));
  const unicode = new TextDecoder(utf16 ?? 'utf-8').decode(bytes);
  if (utf16) return withLineFeeds(unicode);
  if (!isMostlyUtf8(unicode)) return decodeAsCodePage(bytes, warnings);
  const text = withLineFeeds(unicode);
  warnings.push(...lostBytes(text, 'UTF-8').map((warning) => `${warning} If the file is not UTF-8, set encoding.`));
  return text;
}

/** The text of a file, with no byte-order mark, and with every line ended by a line feed alone. */
export async function decodeText(bytes: Buffer, encoding: string | undefined, warnings: string[]): Promise<string> {
  const other = OTHER_KINDS.find(([start]) => bytes.toString('latin1', 0, start.length) === start);
  if (other) throw new InputError(other[1]);
  const text = await (encoding === undefined ? decode(bytes, warnings) : decodeAsNamed(bytes, encoding, warnings));
  const zero = text.indexOf('\0');
  if (zero >= 0)
    throw lineError(lineAt(text, zero), `there is a NUL character, so this is not a text file. ${SAVE_AS}`);
  // Text pasted from Markdown keeps its fence.
  return text.startsWith('```') ? text.replace(CODE_FENCE, '') : text;
}
