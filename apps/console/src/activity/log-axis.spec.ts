import fc from 'fast-check';
import { logAxis } from './log-axis.js';

test('an axis holds every gap that the limits allow, in few ticks', () => {
  const exponents = fc.array(fc.double({ min: -1006, max: 1000, noNaN: true }));
  fc.assert(
    fc.property(exponents, (values) => {
      const { ticks, place } = logAxis(values, 6);
      expect(ticks.length).toBeLessThanOrEqual(6);
      expect([place(ticks[0]), place(ticks.at(-1))]).toEqual([0, 1]);
      for (const value of values) expect(Math.abs(place(value) - 0.5)).toBeLessThanOrEqual(0.5 + 1e-9);
    }),
    { seed: 1 },
  );
});
