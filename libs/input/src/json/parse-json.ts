import { LIMITS } from '@ssr/contract';
import { BareNumber } from '../cell.js';
import { lineError, tooMany, tooManyItems, type InputError } from '../input-error.js';
import { parseWord } from '../word.js';
import { quoted } from '../wording.js';

const MOST_DEPTH = 32;
/** Every list and object costs memory, however little of the text it takes. */
const MOST_CONTAINERS = 2 * LIMITS.items;
/** Each new name makes the engine a new class of objects. */
const MOST_FIELD_NAMES = 100_000;
/** A double holds every integer of this many digits. */
const EXACT_DIGITS = 15;

const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?/y;
// eslint-disable-next-line no-control-regex -- JSON forbids exactly these codes in a string.
const STRING_STOP = /["\\\x00-\x1f]/g;
const LITERALS = { true: true, false: false, null: null };

const [TAB, LINE_FEED, RETURN, SPACE, ZERO, NINE] = Array.from('\t\n\r 09', (char) => char.charCodeAt(0));

/**
 * Reads JSON values one after another. Unlike `JSON.parse` it keeps every digit, names the line of a fault, refuses a
 * repeated field, and stops at a limit before the memory is spent.
 */
export class JsonParser {
  private at = 0;
  private values = 0;
  private containers = 0;
  private linesCountedTo = 0;
  private linesCounted = 1;
  private readonly fieldNames = new Map<string, string>();

  constructor(
    private readonly text: string,
    private readonly mostValues: number,
  ) {}

  get isAtEnd(): boolean {
    return this.peek() === undefined;
  }

  /** The line of whatever comes next. */
  get line(): number {
    for (; this.linesCountedTo < this.at; this.linesCountedTo++) {
      if (this.text.charCodeAt(this.linesCountedTo) === LINE_FEED) this.linesCounted++;
    }
    return this.linesCounted;
  }

  /** A number comes as a `number`, a `bigint` or a `BareNumber`: the cheapest that is exact. */
  value(depth = 0): unknown {
    if (++this.values > this.mostValues) throw tooMany('JSON values', this.mostValues);
    const next = this.peek();
    if (next === '"') return this.string();
    if (next !== '[' && next !== '{') return this.integer() ?? this.numberOrLiteral();
    if (depth === MOST_DEPTH) throw this.fault(`it is nested deeper than the limit of ${MOST_DEPTH}`, MOST_DEPTH);
    if (++this.containers > MOST_CONTAINERS) throw tooMany('JSON lists and objects', MOST_CONTAINERS);
    this.at++;
    return next === '[' ? this.list(depth + 1) : this.object(depth + 1);
  }

  unexpected(wanted: string): InputError {
    const found = this.isAtEnd ? 'the end' : quoted(this.text.slice(this.at, this.at + 20).split(/[\r\n]/)[0]);
    return this.fault(`expected ${wanted} but found ${found}`);
  }

  private fault(cause: string, limit?: number): InputError {
    return lineError(this.line, `cannot read the JSON: ${cause}.`, limit ? { limit } : {});
  }

  private peek(): string | undefined {
    let code = this.text.charCodeAt(this.at);
    while (code === SPACE || code === LINE_FEED || code === RETURN || code === TAB)
      code = this.text.charCodeAt(++this.at);
    return this.text[this.at];
  }

  private take(char: string): boolean {
    if (this.peek() !== char) return false;
    this.at++;
    return true;
  }

  private list(depth: number): unknown[] {
    const list: unknown[] = [];
    if (this.take(']')) return list;
    do {
      if (list.length === LIMITS.items) throw tooManyItems();
      list.push(this.value(depth));
    } while (this.take(','));
    if (!this.take(']')) throw this.unexpected('a comma or ]');
    return list;
  }

  private object(depth: number): Record<string, unknown> {
    const object: Record<string, unknown> = {};
    if (this.take('}')) return object;
    do {
      const field = this.fieldName();
      if (Object.hasOwn(object, field)) throw this.fault(`the field ${quoted(field)} is given twice`);
      if (!this.take(':')) throw this.unexpected('a colon');
      object[field] = this.value(depth);
    } while (this.take(','));
    if (!this.take('}')) throw this.unexpected('a comma or }');
    return object;
  }

  /** The same string every time, which the engine looks up faster than an equal one. */
  private fieldName(): string {
    if (this.peek() !== '"') throw this.unexpected('a field name in double quotes');
    const name = this.string();
    const known = this.fieldNames.get(name);
    if (known !== undefined) return known;
    if (name === '__proto__') throw this.fault('a field may not be named "__proto__"');
    if (this.fieldNames.size === MOST_FIELD_NAMES) throw tooMany('different field names', MOST_FIELD_NAMES);
    this.fieldNames.set(name, name);
    return name;
  }

  private string(): string {
    const { text, at: start } = this;
    let isEscaped = false;
    STRING_STOP.lastIndex = start + 1;
    while (STRING_STOP.test(text) && text[STRING_STOP.lastIndex - 1] === '\\') {
      isEscaped = true;
      STRING_STOP.lastIndex++;
    }
    const end = STRING_STOP.lastIndex;
    if (text[end - 1] !== '"') throw this.fault('a string is not closed on its line, or holds a control code');
    this.at = end;
    if (!isEscaped) return text.slice(start + 1, end - 1);
    try {
      return JSON.parse(text.slice(start, end)) as string;
    } catch {
      throw this.fault('a string has a backslash that starts no escape');
    }
  }

  /** The fast path for integers below 2⁶⁴. */
  private integer(): number | bigint | undefined {
    const { text, at: start } = this;
    let end = start;
    let value = 0;
    for (let code = text.charCodeAt(end); code >= ZERO && code <= NINE; code = text.charCodeAt(++end)) {
      value = 10 * value + (code - ZERO);
    }
    const next = text[end];
    if (end === start || (text[start] === '0' && end > start + 1) || next === '.' || next === 'e' || next === 'E')
      return undefined;
    const exact = end - start <= EXACT_DIGITS ? value : parseWord(text, start, end);
    if (exact !== undefined) this.at = end;
    return exact;
  }

  private numberOrLiteral(): unknown {
    const { text, at: start } = this;
    NUMBER.lastIndex = start;
    if (NUMBER.test(text)) {
      this.at = NUMBER.lastIndex;
      return new BareNumber(text.slice(start, this.at));
    }
    const word = (['true', 'false', 'null'] as const).find((literal) => text.startsWith(literal, start));
    if (!word) throw this.unexpected('a value');
    this.at += word.length;
    return LITERALS[word];
  }
}
