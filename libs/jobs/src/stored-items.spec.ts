import { itemOf } from '@ssr/results';
import fc from 'fast-check';
import { asBuffer, decodeItem, encodeReading, itemReader, OFFSET_BYTES } from './stored-items.js';

const edges = [31n, 53n, 63n, 64n, 128n, 1024n].flatMap((bits) => [-1n, 0n, 1n].map((step) => (1n << bits) + step));
const value = fc.oneof(fc.constantFrom(0n, ...edges), fc.bigInt(0n, 10n ** 1000n));
const label = fc.option(fc.oneof(fc.string({ unit: 'binary' }), fc.constant('\ud800')));

const tables = fc.integer({ min: 2, max: 20 }).chain((count) => {
  const column = <Cell>(cell: fc.Arbitrary<Cell>) => fc.array(cell, { minLength: count, maxLength: count });
  return fc.record({
    values: column(value),
    scale: fc.nat(5),
    labels: fc.option(column(label), { freq: 2 }),
    lines: fc.option(column(fc.nat()), { freq: 2 }),
    indices: fc.option(column(fc.nat()), { freq: 2 }),
  });
});

it('gives back every item exactly, from the whole and from its own bytes alone', () => {
  const property = fc.property(tables, (table) => {
    const stored = encodeReading({ table, summary: { format: 'items', count: 0, total: '0' }, warnings: [] });
    const itemAt = itemReader(stored);
    const offset = (position: number, part: number) =>
      asBuffer(stored.offsets).readUInt32LE(OFFSET_BYTES * position + 4 * part);
    table.values.forEach((_value, position) => {
      const [limbs, note] = [stored.values, stored.notes].map((bytes, part) =>
        asBuffer(bytes).subarray(offset(position, part), offset(position + 1, part)),
      );
      expect(itemAt(position)).toEqual(itemOf(table, position));
      expect(decodeItem(position, limbs, note)).toEqual(itemOf(table, position));
    });
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});
