import { existsSync } from 'node:fs';
import { open, readFile, rm, symlink, type FileHandle } from 'node:fs/promises';
import { join } from 'node:path';
import type { RedisBinary } from './binary.js';

const MANIFEST = 'appendonlydir/appendonly.aof.manifest';
/** Before Redis 7 the log was this one file. */
const SINGLE_LOG = 'appendonly.aof';
const CHUNK_BYTES = 1 << 20;

/** Whether this output of Redis says that it cannot read its log of writes. */
export function isLogDamaged(output: string): boolean {
  return /(Bad file format|Unknown command .*|Unexpected end of file) reading the append only file/.test(output);
}

/**
 * After a power cut, a file can be longer than what reached the disk, and the rest reads as zeros. No write there was
 * acknowledged. Gives the number of bytes cut off. Redis itself drops a last command that is incomplete.
 */
export async function cutZeroTail(folder: string): Promise<number> {
  const log = await open(join(folder, await lastLogIn(folder)), 'r+');
  try {
    const { size } = await log.stat();
    const length = await lengthWithoutZeros(log, size);
    await log.truncate(length);
    return size - length;
  } finally {
    await log.close();
  }
}

/** The server's program is also its repair tool when called by that name, so this puts such a link beside the data. */
export async function repairAdvice(folder: string, { path, env }: RedisBinary): Promise<string> {
  const tool = join(folder, 'redis-check-aof');
  await rm(tool, { force: true });
  await symlink(path, tool);
  const settings = Object.entries(env).map(([name, value = '']) => `${name}=${quoted(value)} `);
  const log = join(folder, existsSync(join(folder, MANIFEST)) ? MANIFEST : SINGLE_LOG);
  return [
    `The log of writes in ${folder} is damaged. Copy that folder, and then cut the log short at the damage,`,
    'which loses every later write:',
    `  ${settings.join('')}${quoted(tool)} --fix ${quoted(log)}`,
  ].join('\n');
}

async function lastLogIn(folder: string): Promise<string> {
  const manifest = await readFile(join(folder, MANIFEST), 'utf8').catch(() => '');
  const last = [...manifest.matchAll(/^file (\S+) .*type i\b/gm)].at(-1);
  return last ? join(MANIFEST, '..', last[1]) : SINGLE_LOG;
}

async function lengthWithoutZeros(log: FileHandle, size: number): Promise<number> {
  for (let end = size; end > 0; end -= CHUNK_BYTES) {
    const start = Math.max(0, end - CHUNK_BYTES);
    const { buffer } = await log.read(Buffer.alloc(end - start), 0, end - start, start);
    const last = buffer.findLastIndex((byte) => byte !== 0);
    if (last >= 0) return start + last + 1;
  }
  return 0;
}

function quoted(word: string): string {
  return `'${word.replaceAll("'", `'\\''`)}'`;
}
