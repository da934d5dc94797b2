const BATCH_CHARACTERS = 2 ** 14;
const MOST_BYTES_A_UNIT = 3;

/**
 * Many short texts as UTF-8, in memory of their own that can move to another thread. The texts are never all alive at once.
 * @param expectedBytes May be generous: the system maps no page until it is written to.
 */
export function utf8Of(texts: Iterable<string>, expectedBytes: number): Uint8Array {
  const encoder = new TextEncoder();
  let [bytes, length, batch] = [new Uint8Array(expectedBytes), 0, ''];
  const flush = (): void => {
    const needed = length + MOST_BYTES_A_UNIT * batch.length;
    if (needed > bytes.length) {
      const larger = new Uint8Array(2 * needed);
      larger.set(bytes.subarray(0, length));
      bytes = larger;
    }
    length += encoder.encodeInto(batch, bytes.subarray(length)).written;
    batch = '';
  };
  for (const text of texts) if ((batch += text).length > BATCH_CHARACTERS) flush();
  flush();
  return bytes.subarray(0, length);
}
