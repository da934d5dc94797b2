import { isUtf8 } from 'node:buffer';
import { LIMITS } from '@ssr/contract';
import { InputError, lineError, tooManyLines } from '../input-error.js';

const SAMPLE_BYTES = 1024;
const SAVE_AS = 'Save the table as CSV or xlsx.';
/** Files that people bring by mistake, by their first bytes. */
const OTHER_KINDS: readonly (readonly [start: string, advice: string])[] = [
  ['\xd0\xcf\x11\xe0', `This is an old (.xls) or a password-protected workbook. ${SAVE_AS}`],
  ['%PDF-', `This is a PDF document. ${SAVE_AS}`],
  ['\x1f\x8b', 'This file is compressed with gzip. Unpack it first.'],
];
const MARKUP = /^\s*<(?:\?xml|!doctype|html|table)/i;
/** Western European words never have so many accented letters in a row. */
const OTHER_SCRIPT = /[\u0080-\uffff]{4}/;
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

/** Splitting and joining in slices needs a small part of the memory that `replace` takes for millions of matches. */
function withLineFeeds(text: string): string {
  checkLineCount(text);
  if (!text.includes('\r')) return text;
  const slices: string[] = [];
  for (let start = 0, end; start < text.length; start = end) {
    end = start + 2 ** 16;
    if (text[end] === '\n') end++;
    slices.push(text.slice(start, end).split(/\r\n?/).join('\n'));
  }
  return slices.join('');
}

async function decode(bytes: Buffer, warnings: string[]): Promise<string> {
  const utf16 = utf16Kind(bytes);
  const unicode = withLineFeeds(new TextDecoder(utf16 ?? 'utf-8').decode(bytes));
  if (utf16 || isUtf8(bytes)) return unicode;
  if (isMostlyUtf8(unicode)) {
    const line = lineAt(unicode, unicode.indexOf('\ufffd'));
    warnings.push(`Some bytes are not valid UTF-8, first on line ${line}. Labels show them as \ufffd.`);
    return unicode;
  }
  // Node 20's own decoder takes Windows-1252 for Latin-1, and so loses the euro sign.
  const { default: iconv } = await import('iconv-lite');
  const hasMark = bytes.toString('latin1', 0, 3) === '\xef\xbb\xbf';
  const text = withLineFeeds(iconv.decode(bytes.subarray(hasMark ? 3 : 0), 'windows-1252'));
  const odd = text.search(OTHER_SCRIPT);
  if (odd >= 0) {
    warnings.push(
      `The file is not UTF-8 and was read as Windows-1252, which line ${lineAt(text, odd)} does not look like. ` +
        'If labels look wrong, save it as UTF-8.',
    );
  }
  return text;
}

/** The text of a file, with no byte-order mark, and with every line ended by a line feed alone. */
export async function decodeText(bytes: Buffer, warnings: string[]): Promise<string> {
  const other = OTHER_KINDS.find(([start]) => bytes.toString('latin1', 0, start.length) === start);
  if (other) throw new InputError(other[1]);
  const text = await decode(bytes, warnings);
  const zero = text.indexOf('\0');
  if (zero >= 0)
    throw lineError(lineAt(text, zero), `there is a NUL character, so this is not a text file. ${SAVE_AS}`);
  if (MARKUP.test(text)) throw new InputError(`This is an HTML or XML document. ${SAVE_AS}`);
  // Text pasted from Markdown keeps its fence.
  return text.startsWith('```') ? text.replace(CODE_FENCE, '') : text;
}
