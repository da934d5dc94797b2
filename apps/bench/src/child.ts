import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { readFileSync } from 'node:fs';

const MEMORY_POLL_MS = 20;

/** A process under measurement. It sees none of the user's settings, so it cannot reach their Redis. */
export class Child {
  stdout = '';
  stderr = '';
  /** The greatest resident size so far; 0 where there is no /proc. */
  peakBytes = 0;
  hasEnded = false;
  private readonly exit: Promise<number | null>;
  private readonly process: ChildProcessWithoutNullStreams;

  constructor(
    private readonly command: readonly string[],
    signal: AbortSignal,
  ) {
    const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(SSR_|REDIS_URL$)/.test(name)));
    this.process = spawn(command[0], command.slice(1), { env, signal });
    this.process.stdout.setEncoding('utf8').on('data', (text: string) => (this.stdout += text));
    this.process.stderr.setEncoding('utf8').on('data', (text: string) => (this.stderr += text));
    this.process.on('error', (error) => (this.stderr += error.message));
    const poll = setInterval(() => this.readPeak(), MEMORY_POLL_MS);
    this.exit = new Promise((resolve) =>
      this.process.once('close', (code) => {
        clearInterval(poll);
        this.hasEnded = true;
        resolve(code);
      }),
    );
  }

  /** Waits for the end. False if the process had to be killed at the cap; throws if it failed. */
  async finish(capSeconds: number): Promise<boolean> {
    const cap = setTimeout(() => this.process.kill('SIGKILL'), 1000 * capSeconds);
    const code = await this.exit;
    clearTimeout(cap);
    if (code !== 0 && !(this.process.killed && this.process.signalCode === 'SIGKILL')) throw this.failure();
    return code === 0;
  }

  async stop(): Promise<void> {
    this.process.kill();
    await this.exit;
  }

  failure(): Error {
    return new Error(`${this.command.join(' ')} failed:\n${this.stderr}`);
  }

  /** The kernel's own high-water mark. `resourceUsage` would not do: a child inherits its parent's. */
  private readPeak(): void {
    try {
      const [, kilobytes = 0] =
        /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${this.process.pid ?? 0}/status`, 'utf8')) ?? [];
      this.peakBytes = Math.max(this.peakBytes, 1024 * Number(kilobytes));
    } catch {
      // The process has just ended, or this is not Linux.
    }
  }
}
