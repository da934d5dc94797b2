import type { InputSummary } from '@ssr/contract';
import type { Reading } from '@ssr/input';
import type { ExactItem } from '@ssr/results';
import { packValues, unpackValues, utf8Of } from '@ssr/threads';
import { encodeRules } from './stored-rules.js';

/** A job's items as bytes, laid out so that Redis can cut out single items. */
export interface StoredItems {
  /** From `packValues`. A worker loads only these and the rules. */
  readonly values: Uint8Array;
  /** Each item's `Note` as JSON, one after another; nothing for an item that has only a value. */
  readonly notes: Uint8Array;
  /** For each item, and once more for the end: where its limbs and its note start, as two little-endian u32. */
  readonly offsets: Uint8Array;
  /** From `encodeRules`. Absent if no item has a rule. */
  readonly rules?: Uint8Array;
}

/** A reading in the form in which it is stored. It survives a structured clone. */
export interface EncodedReading extends StoredItems {
  readonly scale: number;
  readonly itemCount: number;
  readonly summary: InputSummary;
  readonly warnings: string[];
}

type Note = [label: string | null, line: number | null, index: number | null];

const LIMB_BYTES = 8;
/** At a million items, the limit on a body leaves room for little more. */
const USUAL_NOTE_BYTES = 100;
export const OFFSET_BYTES = 8;

/** Takes time in proportion to the items, so a server calls it on a thread. */
export function encodeReading({ table, summary, warnings }: Reading): EncodedReading {
  const { labels, lines, indices, scale } = table;
  const itemCount = table.values.length;
  const values = packValues(table.values);
  const limbCounts = values.subarray(LIMB_BYTES, LIMB_BYTES + itemCount);
  const offsets = new DataView(new ArrayBuffer(OFFSET_BYTES * (itemCount + 1)));
  const hasNotes = (labels ?? lines ?? indices) !== null;
  function* notes(): Generator<string> {
    let limbsAt = values.length - LIMB_BYTES * limbCounts.reduce((total, count) => total + count, 0);
    let noteAt = 0;
    for (let position = 0; position <= itemCount; position++) {
      offsets.setUint32(OFFSET_BYTES * position, limbsAt, true);
      offsets.setUint32(OFFSET_BYTES * position + 4, noteAt, true);
      if (position === itemCount) break;
      limbsAt += LIMB_BYTES * limbCounts[position];
      if (!hasNotes) continue;
      const note: Note = [labels?.[position] ?? null, lines?.[position] ?? null, indices?.[position] ?? null];
      const text = JSON.stringify(note);
      noteAt += Buffer.byteLength(text);
      yield text;
    }
  }
  const noteBytes = utf8Of(notes(), hasNotes ? USUAL_NOTE_BYTES * itemCount : 0);
  const items = { values, notes: noteBytes, offsets: new Uint8Array(offsets.buffer) };
  return { ...items, ...(table.rules && { rules: encodeRules(table.rules) }), scale, itemCount, summary, warnings };
}

/** Unpacks every value, for a caller that wants most of them. */
export function itemReader(items: StoredItems): (position: number) => ExactItem {
  const values = unpackValues(items.values);
  const [notes, offsets] = [asBuffer(items.notes), asBuffer(items.offsets)];
  const noteAt = (position: number): number => offsets.readUInt32LE(OFFSET_BYTES * position + 4);
  return (position) =>
    annotate(position, values[position], notes.toString('utf8', noteAt(position), noteAt(position + 1)));
}

/** Decodes one item from its parts of `values` and `notes`. */
export function decodeItem(position: number, limbs: Buffer, note: Buffer): ExactItem {
  return annotate(position, BigInt(`0x${Buffer.from(limbs).reverse().toString('hex')}`), note.toString());
}

export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

function annotate(position: number, value: bigint, note: string): ExactItem {
  if (note === '') return { index: position, value };
  const [label, line, index] = JSON.parse(note) as Note;
  return { index: index ?? position, value, ...(label !== null && { label }), ...(line !== null && { line }) };
}
