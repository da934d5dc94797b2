export interface WasmMemory {
  readonly buffer: ArrayBuffer;
  grow(pages: number): number;
}

/** TypeScript declares this global only for browsers. */
declare const WebAssembly: {
  Module: new (binary: Uint8Array) => object;
  Instance: new (module: object) => { exports: unknown };
};

/** Gives the exports of a module that imports nothing. */
export function instantiate(binary: Uint8Array): unknown {
  return new WebAssembly.Instance(new WebAssembly.Module(binary)).exports;
}
