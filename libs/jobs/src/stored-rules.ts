import type { ItemRules } from '@ssr/solver';

const COLUMNS = ['group', 'together', 'spread'] as const;
const WORD_BYTES = Int32Array.BYTES_PER_ELEMENT;

/** For each column its length, which is 0 if it is absent, and then its numbers. All are little-endian i32. */
export function encodeRules(rules: ItemRules): Uint8Array {
  const wordCount = COLUMNS.reduce((total, name) => total + 1 + (rules[name]?.length ?? 0), 0);
  const view = new DataView(new ArrayBuffer(WORD_BYTES * wordCount));
  let at = 0;
  const write = (word: number): void => view.setInt32(WORD_BYTES * at++, word, true);
  for (const name of COLUMNS) {
    write(rules[name]?.length ?? 0);
    rules[name]?.forEach(write);
  }
  return new Uint8Array(view.buffer);
}

/** The columns lie in shared memory, so that handing them to a thread copies nothing. */
export function decodeRules(bytes: Uint8Array): ItemRules {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  let at = 0;
  const read = (): number => view.getInt32(WORD_BYTES * at++, true);
  const [group, together, spread] = COLUMNS.map(() => {
    const column = new Int32Array(new SharedArrayBuffer(WORD_BYTES * read()));
    for (let position = 0; position < column.length; position++) column[position] = read();
    return column.length > 0 ? column : null;
  });
  return { group, together, spread };
}
