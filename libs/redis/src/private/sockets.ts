import { openSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { RedisSetupError } from '../errors.js';

/** The system cuts a longer path short without a word. macOS has the lowest limit. */
const LONGEST_SOCKET_PATH = 103;
const REPLY_TIMEOUT_MS = 1000;

/** Descriptors of folders with long paths. They stay open, since a client may reconnect at any time. */
const openFolders = new Map<string, number>();

/** A path by which this process can reach the socket `name` in `folder`, however deep that lies. */
export function socketPath(folder: string, name: string): string {
  const path = join(folder, name);
  if (Buffer.byteLength(path) <= LONGEST_SOCKET_PATH) return path;
  if (process.platform !== 'linux') {
    throw new RedisSetupError(`The path ${folder} is too long for a socket. Choose a shorter one with --data-dir.`);
  }
  const descriptor = openFolders.get(folder) ?? openSync(folder, 'r');
  openFolders.set(folder, descriptor);
  return `/proc/self/fd/${descriptor}/${name}`;
}

/** Sends a line to a socket. Gives the start of the reply, which may be empty, or null if nothing listens there. */
export function ask(path: string, line: string): Promise<string | null> {
  return new Promise((resolve) => {
    let reply: string | null = '';
    const socket = connect(path, () => socket.write(`${line}\r\n`));
    socket.setTimeout(REPLY_TIMEOUT_MS, () => socket.destroy());
    socket.once('data', (data) => {
      reply = String(data);
      socket.destroy();
    });
    socket.on('error', ({ code }: NodeJS.ErrnoException) => {
      if (code === 'ENOENT' || code === 'ECONNREFUSED') reply = null;
    });
    socket.on('close', () => resolve(reply));
  });
}
