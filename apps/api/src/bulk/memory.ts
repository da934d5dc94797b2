import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

/*
 * V8 lets a heap grow to twice what is alive, and frees nothing while a thread is idle. With a million items, that
 * garbage is half of the process's memory.
 */

/** Below this, a collection would cost more than it frees. */
const LARGE_BYTES = 8 * 2 ** 20;
const TIGHT_GROWTH_PERCENT = 25;

let collect: (() => void) | undefined;

/** Frees this thread's garbage, if work on so many bytes can have left much. */
export function collectAfter(bytes: number): void {
  if (bytes < LARGE_BYTES) return;
  if (!collect) setFlagsFromString('--expose-gc');
  (collect ??= runInNewContext('gc') as () => void)();
}

/** Frees a large body that is no longer needed, whoever still refers to it. It must have memory of its own. */
export function release({ buffer, length }: Uint8Array): void {
  if (length < LARGE_BYTES) return;
  structuredClone(buffer, { transfer: [buffer as ArrayBuffer] });
  collectAfter(length);
}

/** Does work on so many bytes with a heap that grows by little, and cleans up after it. */
export async function frugally<Value>(bytes: number, work: () => Value | Promise<Value>): Promise<Value> {
  if (bytes < LARGE_BYTES) return work();
  // The flag holds for the whole process, so a worker in it gets the default back.
  setFlagsFromString(`--heap-growing-percent=${TIGHT_GROWTH_PERCENT}`);
  try {
    collectAfter(bytes);
    return await work();
  } finally {
    setFlagsFromString('--heap-growing-percent=0');
    collectAfter(bytes);
  }
}
