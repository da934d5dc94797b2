/** Reads a setting's text, or throws a RangeError whose message completes the sentence "SETTING …". */
export type Parser<Value> = (text: string) => Value;

function refuse(expected: string, text: string): never {
  throw new RangeError(`must be ${expected}, not ${JSON.stringify(text)}`);
}

export function integer(least: number, most: number): Parser<number> {
  return (text) =>
    /^\d+$/.test(text) && Number(text) >= least && Number(text) <= most
      ? Number(text)
      : refuse(`a whole number from ${least} to ${most}`, text);
}

export function oneOf<Choice extends string>(choices: readonly Choice[]): Parser<Choice> {
  return (text) => choices.find((choice) => choice === text) ?? refuse(`one of ${choices.join(', ')}`, text);
}

export function matching(pattern: RegExp, expected: string): Parser<string> {
  return (text) => (pattern.test(text) ? text : refuse(expected, text));
}

export function listOf<Value>(parse: Parser<Value>): Parser<Value[]> {
  return (text) => text.split(',').map((entry) => parse(entry.trim()));
}

export const yesOrNo: Parser<boolean> = (text) =>
  /^(true|false|1|0)$/.test(text) ? text === 'true' || text === '1' : refuse('true or false', text);

const UNIT_SECONDS = { s: 1, m: 60, h: 3600, d: 86_400 };

/** Gives seconds. */
export const duration: Parser<number> = (text) => {
  if (!/^[1-9]\d{0,6}[smhd]$/.test(text)) refuse('a duration such as 90s, 30m, 12h or 7d', text);
  return parseInt(text) * UNIT_SECONDS[text.slice(-1) as keyof typeof UNIT_SECONDS];
};

/** Its refusal does not quote the text. */
export const secret: Parser<string> = (text) => {
  if (/^[!-~]+$/.test(text)) return text;
  throw new RangeError('must be keys with commas between them, each of ASCII characters without spaces');
};

export const SIGNING_KEY_ADVICE = 'Make one with: echo whsec_$(openssl rand -base64 32)';
const LEAST_KEY_BYTES = 24;

/** A secret in the form of the Standard Webhooks specification. Its refusal does not quote the text. */
export const signingKey: Parser<Uint8Array> = (text) => {
  const key = Buffer.from(/^whsec_([A-Za-z\d+/]+={0,2})$/.exec(text)?.[1] ?? '', 'base64');
  if (key.length >= LEAST_KEY_BYTES) return key;
  throw new RangeError(`must be whsec_ and at least ${LEAST_KEY_BYTES} bytes in base64. ${SIGNING_KEY_ADVICE}`);
};

export const origin: Parser<string> = (text) =>
  URL.canParse(text) && new URL(text).origin === text ? text : refuse('an origin such as https://example.com', text);
