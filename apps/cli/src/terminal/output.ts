import { printable } from './printable.js';

/* All that the commands write passes through here, so no label, name or server's message reaches a terminal raw. */

const BATCH_CHARACTERS = 2 ** 16;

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

/** As `printJson` to a file or a pipe, for a text that comes in pieces. */
export async function pipeJson(pieces: Iterable<string>): Promise<void> {
  if (await writeAll(pieces, printable)) await write('\n');
}

/** The same for `printCsv`. */
export async function pipeCsv(pieces: Iterable<string>): Promise<void> {
  await writeAll(pieces, (text) => text);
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

async function writeAll(pieces: Iterable<string>, escape: (text: string) => string): Promise<boolean> {
  let batch = '';
  for (const piece of pieces) {
    if ((batch += piece).length < BATCH_CHARACTERS) continue;
    if (!(await write(escape(batch)))) return false;
    batch = '';
  }
  return write(escape(batch));
}

/** Waits for a slow reader. False after a failure, which `tolerateClosedPipes` deals with. */
function write(text: string): Promise<boolean> {
  return new Promise((resolve) => process.stdout.write(text, (error) => resolve(!error)));
}
