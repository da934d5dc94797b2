/*
 * A server spends four fifths of its start on finding a thousand modules, and the tests start over a hundred servers.
 * So they run the built code from a bundle. test/package and the README's test run it as it is shipped.
 */
import { readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { build } from 'esbuild';

const root = fileURLToPath(new URL('../..', import.meta.url));
const outdir = join(root, 'node_modules/.cache/quick-start');
const programs = { main: 'dist/apps/cli/src/main.js', 'worker-main': 'test/fleet/support/worker-main.js' };
const threads = {
  'solver-thread': 'dist/libs/threads/src/thread.js',
  'bulk-thread': 'dist/apps/api/src/bulk/thread.js',
  'scripted-thread': 'test/fleet/support/scripted-thread.js',
};

/** These look for files beside their own, or are optional parts of Nest that are not installed. */
const external = [
  'piscina',
  'reflect-metadata',
  'swagger-ui-dist',
  'msgpackr-extract',
  '@nestjs/microservices',
  '@nestjs/websockets',
  '@fastify/*',
];

/** Splitting does not keep the order of imports, and Nest's decorators need their polyfill first. */
const BANNER = `import 'reflect-metadata';
const require = process.getBuiltinModule('module').createRequire(import.meta.url);`;

function bundledThread(path) {
  const name = Object.keys(threads).find((name) => join(root, threads[name]) === path);
  return name && pathToFileURL(join(outdir, `${name}.mjs`)).href;
}

/** Our modules find threads and pages from where they lie. */
const keepPlaces = {
  name: 'keep-places',
  setup({ onLoad }) {
    onLoad({ filter: /\.js$/ }, ({ path }) => {
      if (path.slice(root.length).includes('node_modules')) return undefined;
      const contents = readFileSync(path, 'utf8')
        .replace(/(?<=new URL\(['"])\.\/[\w-]*thread\.js/, (name) => bundledThread(join(dirname(path), name)) ?? name)
        .replaceAll('import.meta.url', JSON.stringify(pathToFileURL(path)))
        .replaceAll('import.meta.dirname', JSON.stringify(dirname(path)));
      return { contents };
    });
  },
};

const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

function isFresh() {
  const built = readdirSync(join(root, 'dist'), { recursive: true }).map((name) => join('dist', name));
  const sources = [
    ...built,
    ...Object.values({ ...programs, ...threads }),
    'package-lock.json',
    'test/support/quick-start.js',
  ];
  const bundledAt = changedAt(join(outdir, 'main.mjs'));
  return sources.every((source) => changedAt(join(root, source)) < bundledAt);
}

/** From here on, this process and its children start servers from the bundle. See `quickFile` in processes.ts. */
export async function bundleServers() {
  process.env.QUICK_START_FOLDER = outdir;
  if (isFresh()) return;
  rmSync(outdir, { recursive: true, force: true });
  const options = {
    absWorkingDir: root,
    outdir,
    outExtension: { '.js': '.mjs' },
    external,
    plugins: [keepPlaces],
    banner: { js: BANNER },
    platform: 'node',
    format: 'esm',
    bundle: true,
    logLevel: 'error',
  };
  await build({ ...options, entryPoints: threads });
  // The OpenAPI document takes its names from classes.
  await build({ ...options, entryPoints: programs, splitting: true, keepNames: true });
}
