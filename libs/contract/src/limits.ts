export const LIMITS = {
  items: 1_000_000,
  groups: 1_000,
  /** Counted after scaling the shares to their common unit. */
  digitsPerShare: 30,
  /** Counted after scaling to the common unit. */
  digitsPerValue: 1_000,
  /** Over all values, after scaling. It keeps a solver thread under 512 MB. */
  digitsInAll: 100_000_000,
  labelCharacters: 2_000,
  nameCharacters: 200,
  urlCharacters: 2_000,
  /** Either way from 0. */
  priority: 100,
  /** Of a body or a file, also once unpacked. */
  bytes: 64 * 1024 * 1024,
  /** These three keep the work on a file in proportion to the items that it could hold. */
  lines: 4_000_000,
  columns: 16_384,
  rowCharacters: 1_000_000,
} as const;
