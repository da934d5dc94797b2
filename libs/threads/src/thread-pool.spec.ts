import { jest } from '@jest/globals';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { cleanUp, onCleanUp, tempFolder } from '../../../test/support/cleanup.js';
import { ThreadPool } from './thread-pool.js';

const WORKING = `export function ready() {}
  export default (task) => (task === 'exit' ? process.exit(3) : task === 'wait' ? new Promise(() => {}) : task);`;

function poolOf(source: string) {
  const file = join(tempFolder(), 'thread.mjs');
  writeFileSync(file, source);
  const pool = new ThreadPool({
    module: pathToFileURL(file),
    threads: 1,
    eagerThreads: 0,
    idleMs: Infinity,
    limits: {},
  });
  onCleanUp(() => pool.close());
  return pool;
}

afterEach(() => {
  jest.useRealTimers();
  return cleanUp();
});

it.each([
  ['throws', 'throw new Error("Bad start")', /could not start: Bad start/],
  ['exits', 'process.exit(0)', /could not start: It exited/],
])('rejects every task if a thread %s while it loads', async (_, source, message) => {
  const pool = poolOf(source);
  await Promise.all([1, 2, 3].map((task) => expect(pool.run(task)).rejects.toThrow(message)));
  await expect(pool.run(4)).rejects.toThrow(message);
});

it('gives up on a thread that never finishes loading', async () => {
  jest.useFakeTimers();
  const running = poolOf('await new Promise(() => {})').run(1);
  jest.advanceTimersByTime(20_000);
  await expect(running).rejects.toThrow(/still loading after 20 s/);
});

it('runs a queued task though the only thread died before it', async () => {
  const pool = poolOf(WORKING);
  await pool.run('warm');
  const [dying, queued] = [pool.run('exit'), pool.run('queued')];
  await expect(dying).rejects.toThrow(/exited with code: 3/);
  expect(await queued).toBe('queued');
});

it('runs a queued task though the one before it was aborted', async () => {
  const pool = poolOf(WORKING);
  await pool.run('warm');
  const abort = new AbortController();
  const [aborted, queued] = [pool.run('wait', { signal: abort.signal }), pool.run('queued')];
  abort.abort();
  await expect(aborted).rejects.toThrow(/abort/);
  expect([await queued, pool.failure]).toEqual(['queued', null]);
});
