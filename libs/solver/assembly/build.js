// Compiles each engine's kernel to WebAssembly and wraps it in a module, so that the solver needs no files at run time.
import { readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

// Growing a memory sets off a full garbage collection, so each starts with enough pages for small instances.
const INITIAL_PAGES = { sweep: 256, lattice: 192 };
const FLAGS = '--optimizeLevel 3 --enable simd --runtime stub --use abort= --outFile kernel.wasm'.split(' ');

const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

for (const [engine, pages] of Object.entries(INITIAL_PAGES)) {
  const sources = join(import.meta.dirname, engine);
  const target = join(import.meta.dirname, `../src/engines/${engine}/kernel.generated.ts`);
  const inputs = [import.meta.filename, ...readdirSync(sources).map((name) => join(sources, name))];
  if (inputs.every((path) => changedAt(path) < changedAt(target))) continue;

  const { default: asc } = await import('assemblyscript/asc');
  let binary;
  const { error } = await asc.main(['index.ts', '--baseDir', sources, '--initialMemory', String(pages), ...FLAGS], {
    stderr: process.stderr,
    writeFile: (_name, bytes) => void (binary = bytes),
  });
  if (error) throw error;
  writeFileSync(
    target,
    `// Built from libs/solver/assembly/${engine} by \`npm run build\`.
export const KERNEL_BINARY: Uint8Array = new Uint8Array([${binary.join(',')}]);
`,
  );
}
