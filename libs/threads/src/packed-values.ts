/*
 * Values as bytes, for Redis and for sharing between threads. Little-endian:
 *
 *   count: u64 | each value's number of limbs: u8, padded to 8 bytes | the limbs: u64, least significant first
 */
const LIMB_BYTES = 8;
const LIMB_LIMIT = 1n << 64n;

function limbsOffset(count: number): number {
  return LIMB_BYTES * (1 + Math.ceil(count / LIMB_BYTES));
}

/** Packs non-negative values into shared memory, which passes to a thread without a copy. */
export function packValues(values: readonly bigint[]): Uint8Array {
  const lengths = new Uint8Array(values.length);
  let limbCount = 0;
  values.forEach((value, position) => {
    limbCount += lengths[position] = value < LIMB_LIMIT ? 1 : Math.ceil(value.toString(16).length / 16);
  });
  const bytes = new Uint8Array(new SharedArrayBuffer(limbsOffset(values.length) + LIMB_BYTES * limbCount));
  new DataView(bytes.buffer).setBigUint64(0, BigInt(values.length), true);
  bytes.set(lengths, LIMB_BYTES);
  const limbs = new BigUint64Array(bytes.buffer, limbsOffset(values.length));
  let next = 0;
  values.forEach((value, position) => {
    limbs[next++] = value;
    for (let limb = 1; limb < lengths[position]; limb++) limbs[next++] = value >>= 64n;
  });
  return bytes;
}

export function unpackValues(bytes: Uint8Array): bigint[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const values = new Array<bigint>(Number(view.getBigUint64(0, true)));
  let end = limbsOffset(values.length);
  for (let position = 0; position < values.length; position++) {
    const start = end;
    end += LIMB_BYTES * bytes[LIMB_BYTES + position];
    let value = view.getBigUint64(end - LIMB_BYTES, true);
    for (let at = end - 2 * LIMB_BYTES; at >= start; at -= LIMB_BYTES) {
      value = (value << 64n) | view.getBigUint64(at, true);
    }
    values[position] = value;
  }
  return values;
}

/** Copies packed values that came from elsewhere into shared memory. */
export function shareBytes(bytes: Uint8Array): Uint8Array {
  const shared = new Uint8Array(new SharedArrayBuffer(bytes.length));
  shared.set(bytes);
  return shared;
}
