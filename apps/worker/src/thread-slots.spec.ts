import { setImmediate as turn } from 'node:timers/promises';
import { ThreadSlots } from './thread-slots.js';

it('runs no more at once than it has slots, and frees the slot of work that fails', async () => {
  const slots = new ThreadSlots(2);
  const counts: number[] = [];
  let running = 0;
  const work = async () => {
    counts.push(++running);
    await turn();
    running--;
    throw new Error('failed');
  };
  for (const count of [5, 3]) await Promise.allSettled(Array.from({ length: count }, () => slots.use(60_000, work)));
  expect(counts).toHaveLength(8);
  expect(Math.max(...counts)).toBe(2);
  expect(counts.slice(5, 7)).toEqual([1, 2]);
});

it('gives up a wait that is too long, and loses no slot by it', async () => {
  const slots = new ThreadSlots(1);
  const run = async () => 'ran';
  expect(await slots.use(1, () => slots.use(1, run))).toBeNull();
  expect(await slots.use(1, run)).toBe('ran');
});
