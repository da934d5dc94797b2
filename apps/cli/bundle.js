/*
 * Node spends about a millisecond on each module that it loads, and `ssr solve` needs about a hundred, in every thread.
 * So the compiled `main.js` is replaced with a bundle of a few files. Packages and the servers stay as they are.
 */
import { chmodSync, rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const outdir = new URL('../../dist/apps/cli/src/', import.meta.url);

rmSync(new URL('chunks', outdir), { recursive: true, force: true });
await build({
  absWorkingDir: fileURLToPath(new URL('../..', import.meta.url)),
  // The pool looks for `thread.js` beside the file that it is in.
  entryPoints: { main: 'apps/cli/src/main.ts', 'chunks/thread': 'libs/threads/src/thread.ts' },
  outdir: fileURLToPath(outdir),
  chunkNames: 'chunks/[name]-[hash]',
  external: ['./commands/services.js'],
  packages: 'external',
  platform: 'node',
  target: 'node20',
  format: 'esm',
  bundle: true,
  splitting: true,
  logLevel: 'warning',
});
// `npx ssr` in a checkout runs the file itself.
chmodSync(new URL('main.js', outdir), 0o755);
