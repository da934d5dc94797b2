import { LIMITS } from '@ssr/contract';
import fc from 'fast-check';
import { BareNumber } from '../cell.js';
import { parseRequest, readFile, readItems } from '../index.js';
import { faultOf, plain, read, refusal } from '../testing/readings.js';
import { JsonParser } from './parse-json.js';

const parse = (text) => parseRequest(Buffer.from(text));

describe('JsonParser', () => {
  const outcome = (action) => {
    try {
      const asDouble = (_, value) =>
        value instanceof BareNumber || typeof value === 'bigint' ? Number(String(value)) : value;
      return JSON.stringify(action(), asDouble);
    } catch (error) {
      return /given twice|__proto__/.test(error.message) ? undefined : 'refused';
    }
  };

  it('accepts and refuses what JSON.parse does', () => {
    const damage = fc.constantFrom('', '', ' ', ',', '"', '\\', '0', '-', '.', 'e', '\n', '}', ']', '\x01');
    const agrees = (json, at, cut, insert) => {
      const text = json.slice(0, at % json.length) + insert + json.slice((at % json.length) + cut);
      const ours = outcome(() => {
        const parser = new JsonParser(text, Infinity);
        const value = parser.value();
        if (!parser.isAtEnd) throw parser.unexpected('the end');
        return value;
      });
      fc.pre(ours !== undefined);
      expect(ours).toBe(outcome(() => JSON.parse(text)));
    };
    const json = fc.json({ maxDepth: 3, stringUnit: 'binary' });
    fc.assert(fc.property(json, fc.nat(), fc.nat(1), damage, agrees), { seed: 1, numRuns: 2000 });
  });
});

describe('parseRequest', () => {
  it('keeps every digit', () => {
    const numbers = [2n ** 32n, 2n ** 53n + 1n, 2n ** 64n - 1n, 2n ** 64n, 0n]
      .map(String)
      .concat('0.10000000000000000001');
    const { fields, items } = parse(
      `\ufeff{"items":[${numbers}],"epsilon":0.10000000000000000001,"timeLimitSeconds":1.50}`,
    );
    expect(plain(readItems(items)).values).toEqual(numbers);
    expect(fields).toEqual({ epsilon: '0.10000000000000000001', timeLimitSeconds: 1.5 });
  });

  it.each([
    ['', /Line 1.*found the end/],
    ['{\n"items": [1,\n2,]}', /Line 3.*expected a value/],
    ['{"items":[1,2]} x', /expected the end/],
    ['[1,2]', /must be an object/],
    ['{"__proto__":{"admin":1}}', /__proto__/],
    ['{"items":[1,2],"items":[3,4]}', /"items" is given twice/],
    ['['.repeat(100_000), /nested deeper/],
    [Buffer.from('{"name":"\xe9"}', 'latin1'), /UTF-8/],
  ])('refuses bad body %#', async (text, message) => {
    expect((await faultOf(() => parse(text))).message).toMatch(message);
  });

  it('stops at a limit', async () => {
    const items = await faultOf(() => parse(`{"items":[${'1,'.repeat(LIMITS.items)}1]}`));
    expect(items).toMatchObject({ limit: LIMITS.items, tooLarge: true });
    const bytes = await faultOf(() => parseRequest(new Uint8Array(LIMITS.bytes + 1)));
    expect(bytes).toMatchObject({ limit: LIMITS.bytes, tooLarge: true });
  });
});

describe('a JSON file', () => {
  it.each([
    ['[1.5, 20]', null],
    ['["1.50", "$20"]', null],
    ['[{"label":"a","value":1.5,"rank":7},{"label":"b","value":20,"rank":3}]', ['a', 'b']],
    ['[{"id":17,"name":"a","kg":1.5},{"kg":20,"name":"b","id":4}]', ['a', 'b']],
    ['[["name","kg"],["a",1.5],["b",20]]', ['a', 'b']],
    ['{"a":1.5,"b":20}', ['a', 'b']],
    ['{"data":[{"name":"a","kg":1.5},{"name":"b","kg":20}]}', ['a', 'b']],
    ['```json\n[1.5, 20]\n```\n', null],
  ])('may be %s', async (text, labels) => {
    expect(await read(text)).toMatchObject({
      format: 'json',
      values: ['1.5', '20'],
      labels,
      lines: null,
      warnings: [],
    });
  });

  it('may be JSON Lines', async () => {
    const text = '{"name":"a","kg":1}\n\n{"name":"b","kg":null}\n{"name":"c","kg":2}\n';
    expect(await read(text)).toMatchObject({
      format: 'jsonl',
      lines: [1, 4],
      indices: [0, 2],
      warnings: ['Left out 1 blank value (line 3).'],
    });
    expect(await refusal(`${text}{"kg":"x"}`)).toMatchObject({ line: 5 });
  });

  it('may be a whole request, whose fields yield to the options', async () => {
    const bytes = Buffer.from('{"items":[1,0,-2,3],"problem":"partition","negatives":"skip","epsilon":0}');
    const reading = await readFile(bytes, { negatives: undefined });
    expect(reading.fields).toEqual({ problem: 'partition', negatives: 'skip', epsilon: 0 });
    expect(plain(reading)).toMatchObject({ total: '4', warnings: ['Left out 1 negative value (item 2).'] });
    expect((await read(bytes, { negatives: 'absolute' })).total).toBe('6');
  });

  it('asks which of several lists to read', async () => {
    const text = '{"a":[1,2],"b":[3,4]}';
    expect(await refusal(text)).toMatchObject({ field: 'sheet', choices: ['a', 'b'] });
    expect((await read(text, { sheet: 'b' })).total).toBe('7');
  });

  it.each([
    ['[1, true, 3]', /Item 1: "true" is not a number/],
    ['// note\n[1, 2]', /Line 1: cannot read the JSON/],
    ['[1, 2] [3]', /end of the line/],
  ])('is refused as %s', async (text, message) => {
    expect((await refusal(text)).message).toMatch(message);
  });
});
