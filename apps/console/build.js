import { build } from 'esbuild';
import { fileURLToPath } from 'node:url';

await build({
  absWorkingDir: fileURLToPath(new URL('.', import.meta.url)),
  entryPoints: [
    'src/index.html',
    { in: 'src/icon.svg', out: 'assets/icon' },
    { in: 'src/main.tsx', out: 'assets/console' },
    { in: 'src/styles/index.css', out: 'assets/console' },
  ],
  outdir: '../../dist/apps/console',
  loader: { '.html': 'copy', '.svg': 'copy', '.csv': 'binary', '.txt': 'binary', '.xlsx': 'binary' },
  target: ['chrome123', 'firefox120', 'safari17.5'],
  format: 'esm',
  bundle: true,
  minify: true,
  logLevel: 'warning',
});
