export const HALF_WORD = 2 ** 32;

const scratch = new DataView(new ArrayBuffer(8));

/** `high` × 2³² + `low`, several times faster than parsing digits or multiplying bigints. */
export function wordOf(high: number, low: number): bigint {
  scratch.setUint32(0, high);
  scratch.setUint32(4, low);
  return scratch.getBigUint64(0);
}
