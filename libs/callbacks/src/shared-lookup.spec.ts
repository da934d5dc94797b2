import { promisify } from 'node:util';
import { sharedLookup } from './shared-lookup.js';

const LOOPBACK = [{ address: '127.0.0.1', family: 4 }];

it('asks once for a name that is slow, and meanwhile answers for others', async () => {
  const asked = [];
  let fail;
  const slowly = new Promise((_, reject) => (fail = reject));
  const lookUp = promisify(sharedLookup(async (name) => (asked.push(name) === 1 ? slowly : LOOPBACK)));

  const waiting = Promise.allSettled([1, 2, 3].map(() => lookUp('slow.test', { all: true })));
  expect(await lookUp('quick.test', { all: true })).toEqual(LOOPBACK);
  fail('ETIMEOUT');
  expect(await waiting).toEqual(Array(3).fill({ status: 'rejected', reason: 'ETIMEOUT' }));
  expect(await lookUp('slow.test', {})).toBe('127.0.0.1');
  expect(asked).toEqual(['slow.test', 'quick.test', 'slow.test']);
});
