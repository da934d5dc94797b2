import { execFile } from 'node:child_process';
import { copyFileSync, cpSync, existsSync, mkdirSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { ENDLESS, ROOT } from '../cli/support.js';
import { cleanUp, spawnNode, tempFolder } from '../support/index.js';

const INSTALL_MS = 600_000;

/** `npm run` exports settings that would point a nested npm back at this checkout. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(config_(local_)?prefix|package_|lifecycle_)|GIT_(DIR|INDEX|WORK))/.test(name),
  ),
);

async function run(cwd: string, command: string, ...args: string[]) {
  try {
    return (await promisify(execFile)(command, args, { cwd, env, timeout: INSTALL_MS })).stdout;
  } catch (error) {
    // The compiler complains on standard output, which the message leaves out.
    throw new Error(`${command} ${args.join(' ')} failed:\n${(error as { stdout: string }).stdout}`, { cause: error });
  }
}

/** The working tree as a fresh clone of it would be: nothing built, and nothing stale. */
async function cleanCopy() {
  const folder = tempFolder();
  const files = await run(ROOT, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard');
  for (const file of files.split('\0')) {
    if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(folder, file));
  }
  return folder;
}

async function tarball() {
  const folder = await cleanCopy();
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'));
  await run(folder, 'npm', 'pack');
  return join(
    folder,
    readdirSync(folder).find((name) => name.endsWith('.tgz'))!,
  );
}

async function gitUrl() {
  const folder = await cleanCopy();
  await run(folder, 'git', 'init');
  await run(folder, 'git', 'add', '.');
  const settings = ['user.name=test', 'user.email=test@example.com', 'commit.gpgsign=false'];
  await run(folder, 'git', ...settings.flatMap((setting) => ['-c', setting]), 'commit', '--no-verify', '-m', 'Copy');
  return `git+${pathToFileURL(folder)}`;
}

async function install(source: string) {
  const project = join(tempFolder(), 'my project');
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), '{ "private": true }');
  await run(project, 'npm', 'install', '--prefer-offline', '--no-audit', source);
  return project;
}

let projects: string[];

beforeAll(async () => {
  projects = await Promise.all([tarball().then(install), gitUrl().then(install)]);
}, INSTALL_MS);

afterAll(cleanUp);

describe.each([
  ['npm pack', 0],
  ['a git URL', 1],
])('installed from %s', (_, index) => {
  let project: string;
  let ssr: string;
  let url: string;

  beforeAll(async () => {
    project = projects[index];
    ssr = join(project, 'node_modules/.bin/ssr');
    const server = spawnNode([ssr, 'serve', '--port', '0', '--threads', '1'], { cwd: project });
    [, url] = await server.waitForOutput(/The console is at (\S+)/);
  });

  it.each(['estate.csv', 'test-suites.json', 'trial-plots.xlsx', 'weights.txt'])('solves %s', async (name) => {
    const file = join('node_modules/subset-sum-ratio/examples', name);
    const { guarantee } = JSON.parse(await run(project, ssr, 'solve', file, '--epsilon', '0', '--json'));
    expect(guarantee).toBe('optimal');
  });

  it('searches on threads', async () => {
    writeFileSync(join(project, 'long.txt'), ENDLESS);
    const flags = ['--epsilon', '0', '--threads', '2', '--time-limit', '1.5'];
    expect(await run(project, ssr, 'solve', 'long.txt', ...flags)).toMatch(/Guarantee +none/);
  });

  it.each(['/', '/docs'])('serves %s with its scripts and styles', async (path) => {
    const page = await fetch(url + path);
    const links = [...(await page.text()).matchAll(/(?:src|href)="([^"]+\.(?:js|css))[?"]/g)];
    expect(links.length).toBeGreaterThan(1);
    for (const [, link] of links) {
      const file = await fetch(new URL(link, page.url));
      await file.arrayBuffer();
      expect([link, file.status, file.headers.get('content-type')]).toEqual([
        link,
        200,
        expect.stringMatching(/javascript|css/),
      ]);
    }
  });

  it('has a typed import, which needs no other types installed', async () => {
    copyFileSync(new URL('consumer.mts', import.meta.url), join(project, 'consumer.mts'));
    const tsc = join(ROOT, 'node_modules/typescript/bin/tsc');
    await run(
      project,
      process.execPath,
      tsc,
      '--strict',
      '--skipDefaultLibCheck',
      '--module',
      'nodenext',
      'consumer.mts',
    );
    const code = `import('./consumer.mjs').then((user) => user.tryPackage('${url}')).then(JSON.stringify).then(console.log)`;
    const outcome = JSON.parse(await run(project, process.execPath, '-e', code));
    expect(outcome).toEqual(['1.0222222', 'optimal', '1.0222222', 'problem']);
  });

  it('can be required', async () => {
    expect(await run(project, process.execPath, '-p', "typeof require('subset-sum-ratio').solve")).toBe('function\n');
  });
});
