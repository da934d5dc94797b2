import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const pending: (() => unknown)[] = [];

export function onCleanUp(action: () => unknown) {
  pending.push(action);
}

/** Ends every process and removes every folder made here, newest first. Call it in `afterEach` or `afterAll`. */
export async function cleanUp() {
  for (const action of pending.splice(0).reverse()) await action();
}

export function tempFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'ssr-'));
  onCleanUp(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  return folder;
}
