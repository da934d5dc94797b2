import { retryDelayMs } from './retry-schedule.js';

it('retries within 5 s, backs off, and gives up between 24 and 28 hours later', () => {
  const delays = [];
  for (let delay; (delay = retryDelayMs(delays.length + 1)) !== null;) delays.push(delay);
  const hours = delays.reduce((sum, delay) => sum + delay) / 3_600_000;
  expect(delays[0]).toBeLessThan(2500);
  expect(delays[10]).toBeGreaterThan(900 * delays[0]);
  expect(hours).toBeGreaterThan(24);
  expect(hours).toBeLessThan(28);
});
