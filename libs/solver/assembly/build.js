// Compiles the kernel to WebAssembly and wraps it in a module, so that the solver needs no files at run time.
import { readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const sources = import.meta.dirname;
const target = join(sources, '../src/engines/sweep/kernel.generated.ts');
// Growing the memory sets off a full garbage collection, so it starts with enough for small sweeps.
const flags =
  '--optimizeLevel 3 --enable simd --runtime stub --use abort= --initialMemory 256 --outFile kernel.wasm'.split(' ');

const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

if (readdirSync(sources).some((name) => changedAt(join(sources, name)) >= changedAt(target))) {
  const { default: asc } = await import('assemblyscript/asc');
  let binary;
  const { error } = await asc.main(['index.ts', '--baseDir', sources, ...flags], {
    stderr: process.stderr,
    writeFile: (_name, bytes) => void (binary = bytes),
  });
  if (error) throw error;
  writeFileSync(
    target,
    `// Built from libs/solver/assembly by \`npm run build\`.
export const KERNEL_BINARY: Uint8Array = new Uint8Array([${binary.join(',')}]);
`,
  );
}
