import { createHash } from 'node:crypto';

/** Values of 100 bits, which no shortcut settles at ε = 0. */
export const dense = (count: number, seed = 0) =>
  Array.from({ length: count }, (_, index) =>
    BigInt(`0x${createHash('sha256').update(`${seed} ${index}`).digest('hex').slice(0, 25)}`),
  );
