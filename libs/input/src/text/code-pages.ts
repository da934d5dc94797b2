/** A whole word in a script of one byte a letter, with no Latin letter in it. */
function wordOf(letters: string): RegExp {
  return new RegExp(
    String.raw`(?<![a-zA-Z\x80-\xff])(?:[\x85\x96\x97\xa0\xab\xb9\xbb]|[\xab\xb9]?(?:${letters})[\xa0\xbb]?)(?![a-zA-Z\x80-\xff])`,
    'g',
  );
}

const [UPPER, LOWER] = [String.raw`[\xa8\xaa\xaf\xb2\xc0-\xdf]`, String.raw`[\xb3\xb8\xba\xbf\xe0-\xff]`];

/**
 * Each code page, the detector's name for it, and the bytes of its everyday words. On a short file the detector cannot
 * tell, so it only ranks the pages whose words fit, and a tie goes to the earlier.
 */
const CODE_PAGES: readonly (readonly [name: string, detected: string, words: RegExp])[] = [
  ['windows-1251', 'windows-1251', wordOf(`${UPPER}+|${UPPER}?${LOWER}+(?:${UPPER}${LOWER}{2,})?`)],
  ['gbk', 'GB18030', /(?:[\xa1-\xa3\xb0-\xf7][\xa1-\xfe])+/g],
  ['shift_jis', 'Shift_JIS', /(?:[\x81-\x84\x87-\x9f\xe0-\xea][\x40-\x7e\x80-\xfc]|[\xa1-\xdf])+/g],
  ['euc-kr', 'EUC-KR', /(?:[\xa1-\xa3\xb0-\xc8][\xa1-\xfe])+/g],
  ['big5', 'Big5', /(?:[\xa1-\xc6][\x40-\x7e\xa1-\xfe])+/g],
  ['windows-1253', 'ISO-8859-7', wordOf(String.raw`[\xa2\xb8-\xfe]+`)],
  ['windows-1255', 'ISO-8859-8', wordOf(String.raw`[\xe0-\xfa]+`)],
  ['windows-1256', 'windows-1256', wordOf(String.raw`[\xa1\xc1-\xed]+`)],
];
/** Western words seldom have four accented letters in a row, or only such letters, or the lead bytes of Shift-JIS. */
const OTHER_SCRIPT = /[\x80-\xff]{4}|^[\xb0-\xff][\xa1-\xff]{1,2}$|(?:[\x81-\x9f][\x40-\xfc]){2}/;
const WORD = /[\x40-\x7e]{0,20}[\x80-\xff][\x40-\xff]{0,100}/g;
const MOST_WORDS = 2_000;
const ENOUGH = 0.85;
/** The detector gives 10 to whatever it cannot rule out. */
const LEAST_CONFIDENCE = 25;

const highBytesIn = (bytes: string): number => bytes.replace(/[^\x80-\xff]/g, '').length;

/** Japanese statements may have nothing else. It passes for GBK, but for its words of an odd number of bytes. */
function isHalfWidthKana(sample: string): boolean {
  return (
    !/[\x80-\xa0\xe0-\xff]/.test(sample) && (sample.match(/[\xa1-\xdf]+/g) ?? []).some(({ length }) => length % 2 === 1)
  );
}

/** The code page of a text that is not Unicode. Null if it may well be Windows-1252, or fits no other. */
export async function detectCodePage(bytes: Buffer): Promise<string | null> {
  const words: string[] = [];
  for (const [word] of bytes.toString('latin1').matchAll(WORD)) if (words.push(word) === MOST_WORDS) break;
  const sample = `${words.join(' ')} `;
  if (3 * words.filter((word) => OTHER_SCRIPT.test(word)).length < words.length) return null;
  const fitting = CODE_PAGES.filter(
    ([, , pattern]) => highBytesIn(sample.match(pattern)?.join('') ?? '') >= ENOUGH * highBytesIn(sample),
  );
  if (fitting.at(0)?.[0] === 'gbk' && isHalfWidthKana(sample)) return 'shift_jis';
  if (fitting.length < 2) return fitting.at(0)?.[0] ?? null;
  const { default: chardet } = await import('chardet');
  const ranking = chardet.analyse(Buffer.from(sample, 'latin1'));
  const ranked = ranking
    .filter(({ confidence }) => confidence >= LEAST_CONFIDENCE)
    .flatMap((match) => fitting.filter(([, detected]) => detected === match.name));
  return (ranked.at(0) ?? fitting[0])[0];
}
