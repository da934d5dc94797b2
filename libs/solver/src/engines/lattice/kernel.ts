import { memoize } from '../../model/memoize.js';
import type { Tuning } from '../signs/tuning.js';
import { instantiate, type WasmMemory } from '../signs/web-assembly.js';
import { KERNEL_BINARY } from './kernel.generated.js';

type Address = number;

/** Written and documented in libs/solver/assembly/lattice. */
export interface Kernel {
  readonly memory: WasmMemory;

  setShape(rowCount: number, coordinateCount: number): void;
  rowAt(row: number): Address;
  heightOf(row: number): number;
  orthogonalise(): void;
  reduce(start: number, end: number): void;

  readonly walked: { readonly value: number };
  limits(): Address;
  found(): Address;
  shorten(firstRow: number, endRow: number, budget: number): void;
  startWalk(firstRow: number, endRow: number, scale: number): void;
  findSigns(budget: number): number;

  openLevels(rowCount: number, coordinateCount: number): void;
  directionAt(): Address;
  shiftsAt(row: number): Address;
  setLevel(row: number, rings: number, slope: number, margin: number, perRounding: number): void;

  readonly visited: { readonly value: number };
  startTree(idleRows: number): void;
  cut(row: number, ways: number, share: number): void;
  narrow(bound: number): void;
  advance(budget: number): number;
  takeLeaf(): Address;

  startSample(idleRows: number, seed: number): void;
  sampleLevel(row: number, decay: number): number;
}

/** The most rows of a basis that the kernel can reduce, and of one that it can enumerate in full. */
export const MOST_REDUCED = 128;
export const MOST_ENUMERATED = 79;

/** One to a thread. It holds one basis that is being reduced, and one tree. */
export const kernelFor = memoize<Tuning, [], Kernel>(() => instantiate(KERNEL_BINARY) as Kernel);
