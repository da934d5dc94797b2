import { randomBytes, randomInt } from 'node:crypto';
import { once } from 'node:events';
import { readdir, rm } from 'node:fs/promises';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { ask, socketPath } from './sockets.js';

/*
 * A lock that a killed process cannot keep: its holder listens on a socket in the folder. Each contender listens on a
 * socket of its own before it looks for others, so of two that race at least one sees the other, and steps back.
 */
const CLAIM = /^lock-[\da-f]+\.sock$/;
const ATTEMPTS = 8;

/** Resolves to a function that releases the lock, or to null if another process holds it. */
export async function lockFolder(folder: string): Promise<(() => void) | null> {
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const own = `lock-${randomBytes(4).toString('hex')}.sock`;
    const claim = createServer((socket) => socket.destroy()).unref();
    await once(claim.listen(socketPath(folder, own)), 'listening');
    if (!(await isLocked(folder, own))) return () => void claim.close();
    claim.close();
    await sleep(randomInt(10, 150));
  }
  return null;
}

/** Whether another living process claims the folder. Clears away the claims of dead ones. */
async function isLocked(folder: string, own: string): Promise<boolean> {
  for (const name of await readdir(folder)) {
    if (name === own || !CLAIM.test(name)) continue;
    if ((await ask(socketPath(folder, name), '')) !== null) return true;
    await rm(join(folder, name), { force: true });
  }
  return false;
}
