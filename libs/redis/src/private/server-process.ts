import { spawn } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { RedisSetupError } from '../errors.js';
import type { RedisBinary } from './binary.js';
import { ask, socketPath } from './sockets.js';

export const SOCKET_NAME = 'redis.sock';
export const POLL_MS = 10;
const KEPT_OUTPUT = 2000;
const STOP_GRACE_MS = 5000;

export interface ServerProcess {
  readonly pid: number;
  /** Resolves to the end of its output. */
  readonly exited: Promise<string>;
  stop(): Promise<void>;
}

/**
 * Runs a server in `folder`, with a socket there, and waits until it has loaded its data. It never outlives this
 * process. `options` are further arguments, led by the name of a configuration file if there is one.
 */
export async function startServerProcess(
  binary: RedisBinary,
  folder: string,
  options: readonly string[],
): Promise<ServerProcess> {
  // The socket's path is relative, so its length is no concern here.
  const child = spawn(binary.path, [...options, '--unixsocket', SOCKET_NAME, '--unixsocketperm', '600'], {
    cwd: folder,
    // Redis refuses to start in a locale that is not installed.
    env: { ...process.env, ...binary.env, LC_ALL: 'C' },
    stdio: ['ignore', 'pipe', 'pipe'],
    // Ctrl-C must not reach Redis, which workers still need while they hand their work back.
    detached: true,
  });
  let output = '';
  const keep = (text: Buffer | Error): void => void (output = (output + String(text)).slice(-KEPT_OUTPUT));
  child.stdout.on('data', keep);
  child.stderr.on('data', keep);
  child.on('error', keep);
  const exited = new Promise<string>((resolve) => child.once('close', () => resolve(output.trim())));
  const { pid } = child;
  const failure = async (): Promise<Error> => new RedisSetupError(`Redis did not start in ${folder}:\n${await exited}`);
  if (pid === undefined) throw await failure();
  child.once('exit', stopWhenOrphaned(pid));

  while (!(await isAnswering(folder))) {
    if (child.exitCode !== null || child.signalCode !== null) throw await failure();
    await sleep(POLL_MS);
  }
  const stop = async (): Promise<void> => {
    child.kill('SIGTERM');
    const timer = setTimeout(() => child.kill('SIGKILL'), STOP_GRACE_MS);
    await exited;
    clearTimeout(timer);
  };
  return { pid, exited, stop };
}

export async function isAnswering(folder: string): Promise<boolean> {
  return /^(\+PONG|-NOAUTH)/.test((await ask(socketPath(folder, SOCKET_NAME), 'PING')) ?? '');
}

/** Leaves a shell that reads a pipe from this process, and stops `pid` if the pipe ends without a line. */
function stopWhenOrphaned(pid: number): () => void {
  const watcher = spawn('/bin/sh', ['-c', 'read -r line || kill "$0"', String(pid)], {
    stdio: ['pipe', 'ignore', 'ignore'],
    detached: true,
  });
  // If the watcher is lost, the next start stops the orphan instead.
  watcher.on('error', () => undefined);
  watcher.stdin.on('error', () => undefined);
  return () => void watcher.stdin.end('\n');
}
