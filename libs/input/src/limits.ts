export const LIMITS = {
  items: 1_000_000,
  /** Counted after scaling to the common unit. */
  digitsPerValue: 1_000,
  /** Over all values, after scaling. It keeps a solver thread under 512 MB. */
  digitsInAll: 200_000_000,
  labelCharacters: 200,
  /** As in a spreadsheet. */
  columns: 16_384,
  /** Of a body or a file, also once unpacked. */
  bytes: 64 * 1024 * 1024,
} as const;
