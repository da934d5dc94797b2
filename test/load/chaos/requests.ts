import type { JobRequest } from '@ssr/contract';
import { dense } from '../../fleet/support/dense.js';
import type { Random } from './random.js';

type Shape = (random: Random, values: (count: number) => bigint[]) => JobRequest;

/** Most are a fraction of a second of work, in dozens of subjobs. */
const SHAPES: Shape[] = [
  (random, values) => ({ items: values(random.between(5, 20)) }),
  (random, values) => ({ items: values(random.between(33, 36)) }),
  (random, values) => ({ items: values(random.between(45, 47)), problem: 'partition' }),
  (random, values) => ({ items: values(random.between(45, 47)), problem: 'partition', epsilon: '1e-12' }),
  (random, values) => ({ items: values(random.between(10, 13)), algorithm: 'paper-exact', epsilon: '1e-6' }),
  (random, values) => ({
    items: values(random.between(22, 30)),
    groups: random.between(3, 5),
    objective: random.pick(['ratio', 'largest', 'smallest'] as const),
  }),
  (random, values) => ({ items: values(random.between(42, 45)), shares: [2, 3] }),
  (random, values) => ({
    items: values(random.between(18, 22)).map((value, place) => ({ value, ...(place < 6 && { spread: 'lead' }) })),
    groups: random.between(2, 4),
    sizes: 'equal',
  }),
];

export function randomRequest(random: Random): JobRequest {
  const seed = random.between(0, 2 ** 31);
  return {
    epsilon: 0,
    ...random.pick(SHAPES)(random, (count) => dense(count, seed)),
    priority: random.pick([0, 0, 0, 0, 1]),
    ...(random.between(1, 8) === 1 && { timeLimitSeconds: 0.5 }),
  };
}
