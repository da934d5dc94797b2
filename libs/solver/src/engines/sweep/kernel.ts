import { instantiate, type WasmMemory } from '../signs/web-assembly.js';
import { KERNEL_BINARY } from './kernel.generated.js';

/** The byte address of an array of u32 in the kernel's memory. */
export type Address = number;

/** Written and documented in libs/solver/assembly/sweep. */
interface KernelExports {
  readonly memory: WasmMemory;
  readonly nextOuter: { readonly value: number };
  readonly nextSkip: { readonly value: number };
  heapBase(): Address;
  fillBand(...args: number[]): number;
  mark(...args: number[]): void;
  keepMarked(...args: number[]): number;
}

const PAGE_BYTES = 65_536;
const CACHE_LINE_BYTES = 64;
/** The kernel's loops may overrun an array by this many entries. */
const SPARE_ENTRIES = 64;

/** The WebAssembly loops, and the memory that they work in. */
export class Kernel {
  readonly exports = instantiate(KERNEL_BINARY) as KernelExports;
  private end = this.exports.heapBase();
  private words = new Uint32Array(this.exports.memory.buffer);

  /** Gives up every array. The memory stays, for the next ones. */
  clear(): void {
    this.end = this.exports.heapBase();
  }

  /** An array with any contents. It makes all earlier views invalid. */
  allocate(length: number): Address {
    const { memory } = this.exports;
    const address = Math.ceil(this.end / CACHE_LINE_BYTES) * CACHE_LINE_BYTES;
    this.end = address + 4 * (length + SPARE_ENTRIES);
    if (this.end > memory.buffer.byteLength) {
      memory.grow(Math.ceil((this.end - memory.buffer.byteLength) / PAGE_BYTES));
      this.words = new Uint32Array(memory.buffer);
    }
    return address;
  }

  view(array: Address, length: number): Uint32Array {
    return this.words.subarray(array / 4, array / 4 + length);
  }

  read(array: Address, index: number): number {
    return this.words[array / 4 + index];
  }
}
