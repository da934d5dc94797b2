import { spawn } from 'node:child_process';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onCleanUp } from './cleanup.js';
import { waitFor } from './wait.js';

export interface SpawnOptions {
  env?: NodeJS.ProcessEnv;
  cwd?: string;
  /** Standard input. */
  input?: string | Uint8Array;
}

export type TestProcess = ReturnType<typeof spawnNode>;

export const builtFile = (path: string) => fileURLToPath(new URL(`../../dist/${path}`, import.meta.url));

/** An entry point's twin in the bundle of quick-start.js, if that has been made. */
export function quickFile(path: string) {
  const folder = process.env.QUICK_START_FOLDER;
  return folder ? join(folder, `${basename(path, '.js')}.mjs`) : path;
}

/** Runs Node without the developer's own settings. `cleanUp` kills it. */
export function spawnNode(args: string[], { env, cwd, input }: SpawnOptions = {}) {
  const inherited = Object.entries(process.env).filter(([name]) => !/^(SSR_|REDIS_URL$)/.test(name));
  const child = spawn(process.execPath, args, { cwd, env: { ...Object.fromEntries(inherited), ...env } });
  const output = { stdout: '', stderr: '' };
  child.stdout.setEncoding('utf8').on('data', (text) => (output.stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text) => (output.stderr += text));
  child.stdin.on('error', () => undefined).end(input);
  let hasEnded = false;
  const exited = new Promise<{ code: number | null; stdout: string; stderr: string }>((resolve) =>
    child.once('close', (code) => {
      hasEnded = true;
      resolve({ code, ...output });
    }),
  );
  const stop = (signal: NodeJS.Signals = 'SIGTERM') => {
    child.kill(signal);
    return exited;
  };
  onCleanUp(() => stop('SIGKILL'));
  return {
    pid: child.pid!,
    output,
    exited,
    endingSignal: () => child.signalCode,
    signal: (signal: NodeJS.Signals) => child.kill(signal),
    /** Sends a signal and waits for the exit. */
    stop,
    /** Waits for a match on either stream. */
    async waitForOutput(pattern: RegExp) {
      const find = () => pattern.exec(output.stdout) ?? pattern.exec(output.stderr);
      await waitFor(`output that matches ${pattern}`, () => find() ?? hasEnded, 50_000);
      const match = find();
      if (!match) throw new Error(`The process ended without printing ${pattern}:\n${output.stderr}`);
      return match;
    },
  };
}

/** Runs the built `ssr` command. */
export function spawnSsr(args: string[], options?: SpawnOptions) {
  const main = builtFile('apps/cli/src/main.js');
  return spawnNode([['serve', 'api', 'worker'].includes(args[0]) ? quickFile(main) : main, ...args], options);
}

/** Starts `ssr serve` or `ssr api` on a free port, and waits until it listens. */
export async function spawnServer(command: 'serve' | 'api', args: string[] = [], options?: SpawnOptions) {
  const server = spawnSsr([command, ...args], { ...options, env: { SSR_PORT: '0', ...options?.env } });
  const [, url] = await server.waitForOutput(/"url":"(http[^"]+)","msg":"The API is listening"/);
  return { ...server, url };
}
