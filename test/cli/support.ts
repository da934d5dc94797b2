import { createHash } from 'node:crypto';
import { fileURLToPath } from 'node:url';
import { builtFile, spawnNode, spawnSsr, type SpawnOptions } from '../support/index.js';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** The same 100-bit numbers in every run. */
export function denseItems(count: number) {
  const digest = (index: number) => createHash('sha256').update(String(index)).digest('hex');
  return Array.from({ length: count }, (_, index) => BigInt(`0x${digest(index).slice(0, 25)}`));
}

/** At epsilon 0, a search of these takes hours. */
export const ENDLESS = denseItems(60).join('\n');

export const ssr = (args: string[], options?: SpawnOptions) => spawnSsr(args, { cwd: ROOT, ...options }).exited;

/** Runs `ssr` after a line of code. */
export function spawnSsrAfter(code: string, args: string[], options?: SpawnOptions) {
  const preload = `data:text/javascript,${encodeURIComponent(code)}`;
  return spawnNode(['--import', preload, builtFile('apps/cli/src/main.js'), ...args], options);
}

/** Node has no portable way to open a pseudo-terminal, so the streams only say that they are one. */
export function spawnOnTerminal(args: string[], options?: SpawnOptions) {
  const code = 'process.stdout.isTTY = process.stderr.isTTY = true';
  return spawnSsrAfter(code, args, { ...options, env: { TERM: 'xterm', ...options?.env } });
}

/** Runs a module from the command line, where it can import this package by name. */
export const runModule = (code: string) => spawnNode(['--input-type=module', '-e', code], { cwd: ROOT }).exited;

/** Code that makes every later import of a matching name throw. Node 20 has only `register`; later ones warn of it. */
export function forbidding(names: RegExp) {
  const resolve = `(name, context, next) => {
    if (${names}.test(name)) throw new Error('Imported ' + name);
    return next(name, context);
  }`;
  const hooks = `data:text/javascript,${encodeURIComponent(`export const resolve = ${resolve}`)}`;
  return `const { register, registerHooks } = await import('node:module');
    if (registerHooks) registerHooks({ resolve: ${resolve} });
    else register(${JSON.stringify(hooks)});`;
}

export const SERVER_PACKAGES = /^(@nestjs|bullmq|ioredis|express|pino)/;
