import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import base from '../../jest.config.js';

/** The release whose stored jobs, processes and users' programs must go on working. */
const COMMIT = '2ad83a7';
const ROOT = fileURLToPath(new URL('../..', import.meta.url));

const lockedIn = (folder) => JSON.parse(readFileSync(join(folder, 'package-lock.json'), 'utf8')).packages;

/** Whether this checkout has installed every package of the release, in the same place and version. */
function canSharePackages(folder) {
  const ours = lockedIn(ROOT);
  return Object.entries(lockedIn(folder)).every(([path, { version }]) => !path || ours[path]?.version === version);
}

function build(folder) {
  const run = (command, args, input) => execFileSync(command, args, { cwd: folder, input });
  mkdirSync(folder, { recursive: true });
  run('tar', ['-x'], execFileSync('git', ['archive', COMMIT], { cwd: ROOT, maxBuffer: Infinity }));
  // An outer `npm run` would point npm back at this checkout.
  const npm = (...args) => run('npm', [...args, '--prefix', folder]);
  if (canSharePackages(folder)) symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'));
  else npm('ci', '--ignore-scripts', '--prefer-offline', '--no-audit');
  npm('run', 'build');
}

/** Builds the release from the history. Name a RELEASE_FOLDER to keep that build from one run to the next. */
export default async function buildRelease() {
  await (await import(pathToFileURL(base.globalSetup).href)).default();
  if (!process.env.RELEASE_FOLDER) {
    const folder = (process.env.RELEASE_FOLDER = mkdtempSync(join(tmpdir(), 'ssr-release-')));
    process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
  }
  if (!existsSync(join(process.env.RELEASE_FOLDER, 'dist'))) build(process.env.RELEASE_FOLDER);
}
