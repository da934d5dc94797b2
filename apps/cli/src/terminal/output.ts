import { printable } from './printable.js';

/* All that the commands write passes through here, so no label, name or server's message reaches a terminal raw. */

export function print(lines: readonly string[]): void {
  process.stdout.write(textOf(lines));
}

export function printJson(value: object): void {
  print(process.stdout.isTTY ? JSON.stringify(value, null, 2).split('\n') : [JSON.stringify(value)]);
}

/** A file or a pipe gets the bytes as they are, since a quoted cell may hold a line end. */
export function printCsv(csv: string): void {
  if (process.stdout.isTTY) print(csv.trimEnd().split(/\r?\n/));
  else process.stdout.write(csv);
}

/** Writes a message, which is no part of the result. */
export function tell(...lines: string[]): void {
  process.stderr.write(textOf(lines));
}

export function warn(warnings: readonly string[]): void {
  for (const warning of warnings) tell(`warning: ${warning}`);
}

/** A reader such as `head` may close the pipe once it has enough, which is no fault. */
export function tolerateClosedPipes(): void {
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code === 'EPIPE') return;
    tell(`error: Cannot write the output: ${error.message}`);
    process.exitCode = 1;
  });
  // There is nowhere left to report that standard error is gone.
  process.stderr.on('error', () => undefined);
}

function textOf(lines: readonly string[]): string {
  return lines.map((line) => `${printable(line)}\n`).join('');
}
