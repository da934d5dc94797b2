import { execFile } from 'node:child_process';
import { constants, existsSync } from 'node:fs';
import { access, mkdir, mkdtemp, readdir, readFile, rename, rm, symlink } from 'node:fs/promises';
import { homedir } from 'node:os';
import { delimiter, join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { RedisSetupError } from '../errors.js';

export interface RedisBinary {
  readonly path: string;
  /** What it needs added to its environment. */
  readonly env: NodeJS.ProcessEnv;
}

const run = promisify(execFile);
const APT_TIMEOUT_MS = 180_000;

const INSTALL_COMMANDS: [system: RegExp, command: string][] = [
  [/darwin/, 'brew install redis'],
  [/debian|ubuntu/, 'sudo apt-get install redis-server'],
  [/fedora|rhel/, 'sudo dnf install valkey'],
  [/alpine/, 'sudo apk add redis'],
  [/arch/, 'sudo pacman -S valkey'],
  [/suse/, 'sudo zypper install redis'],
];

/** A server from PATH; failing that, on Debian and Ubuntu, the distribution's own, unpacked into the user's cache. */
export async function findRedisBinary(announce: (message: string) => void, env = process.env): Promise<RedisBinary> {
  for (const name of ['redis-server', 'valkey-server']) {
    const path = await onPath(name, env);
    if (path) return { path, env: {} };
  }
  const { family, release } = await identifySystem();
  if (!/debian|ubuntu/.test(family)) throw notInstalled(family);

  const cache = resolve(env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'subset-sum-ratio');
  const folder = join(cache, `redis-${release}-${process.arch}`);
  if (!existsSync(folder)) {
    announce(`No redis-server on PATH. Unpacking the distribution's package into ${folder}; this happens once.`);
    await unpackInto(folder, cache, env).catch((error: unknown) => {
      throw notInstalled(family, ` Unpacking the distribution's package failed: ${String(error).trim()}\n`);
    });
  }
  return binaryIn(folder);
}

function notInstalled(family: string, detail = ' '): RedisSetupError {
  const command = INSTALL_COMMANDS.find(([system]) => system.test(family))?.[1];
  const remedy = command
    ? `Set REDIS_URL, or run: ${command}`
    : 'Set REDIS_URL=redis://127.0.0.1 and run: docker run -d -p 127.0.0.1:6379:6379 redis:7 --appendonly yes';
  return new RedisSetupError(`Neither redis-server nor valkey-server is on PATH.${detail}${remedy}`);
}

async function onPath(name: string, env: NodeJS.ProcessEnv): Promise<string | null> {
  for (const folder of (env.PATH ?? '').split(delimiter).filter(Boolean)) {
    try {
      await access(join(folder, name), constants.X_OK);
      return resolve(folder, name);
    } catch {
      // It is not in this folder.
    }
  }
  return null;
}

async function identifySystem(): Promise<{ family: string; release: string }> {
  const text = await readFile('/etc/os-release', 'utf8').catch(() => '');
  const field = (name: string): string => new RegExp(`^${name}="?([\\w. -]*)`, 'm').exec(text)?.[1] ?? '';
  return {
    family: `${process.platform} ${field('ID')} ${field('ID_LIKE')}`,
    release: `${field('ID')}-${field('VERSION_ID')}`,
  };
}

/** Works in a folder of its own and renames it last, so that others who do the same never see half a server. */
async function unpackInto(folder: string, cache: string, env: NodeJS.ProcessEnv): Promise<void> {
  await mkdir(cache, { recursive: true });
  const work = await mkdtemp(join(cache, 'unpacking-'));
  try {
    const root = join(work, 'root');
    for (const archive of await download(work, env)) await run('dpkg', ['-x', archive, root], { env });
    // The package holds one program, which is the server when it is called by that name.
    await symlink('usr/bin/redis-check-rdb', join(root, 'redis-server'));
    const binary = await binaryIn(root);
    await run(binary.path, ['--version'], { env: binary.env });
    await rename(root, folder).catch((error: unknown) => {
      if (!existsSync(folder)) throw error;
    });
  } finally {
    await rm(work, { recursive: true, force: true });
  }
}

/** Fetches the package and the libraries that this system lacks. With its own state, apt needs no root. */
async function download(work: string, env: NodeJS.ProcessEnv): Promise<string[]> {
  await mkdir(join(work, 'lists/partial'), { recursive: true });
  const state = [`Dir::State::Lists=${join(work, 'lists')}`, `Dir::Cache=${work}`, 'Acquire::Languages=none'];
  const apt = (...words: string[]): Promise<{ stdout: string }> =>
    run('apt-get', ['-q', ...state.flatMap((option) => ['-o', option]), ...words], {
      cwd: work,
      env: { ...env, LC_ALL: 'C' },
      timeout: APT_TIMEOUT_MS,
    });
  // One broken source fails the update, though the others may well have the package.
  await apt('update').catch(() => undefined);
  const plan = await apt('install', '--simulate', '--no-install-recommends', 'redis-tools');
  const libraries = [...plan.stdout.matchAll(/^Inst (lib\S+) \(/gm)].map(([, name]) => name);
  await apt('download', 'redis-tools', ...libraries);
  return (await readdir(work)).filter((name) => name.endsWith('.deb')).map((name) => join(work, name));
}

async function binaryIn(root: string): Promise<RedisBinary> {
  const libraries = join(root, 'usr/lib');
  const architectures = await readdir(libraries).catch(() => []);
  const folders = [libraries, ...architectures.map((name) => join(libraries, name))];
  return { path: join(root, 'redis-server'), env: { LD_LIBRARY_PATH: folders.join(delimiter) } };
}
