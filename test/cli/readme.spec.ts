import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { builtFile, cleanUp, onCleanUp, tempFolder, waitFor } from '../support/index.js';
import { ROOT, runModule } from './support.js';

/*
 * Runs the manual's examples, from the project's root:
 * - In a `console` block, a line that starts with "$ " must print the lines below it. "…" stands for any text.
 * - A `js` block must print the comments that end its `console.log` lines.
 * - The commands in the table of examples/README.md must end with a proof.
 */
const PAGES = ['README.md', 'docs/cli.md', 'docs/groups.md', 'docs/library.md', 'docs/recipes.md'];
const DEFAULT_URL = /http:\/\/(127\.0\.0\.1|localhost):3000/g;

const read = (page: string) => readFileSync(ROOT + page, 'utf8');
const blocks = (language: string) =>
  PAGES.flatMap((page) =>
    [...read(page).matchAll(new RegExp(`^\`\`\`${language}\\n([^]*?)^\`\`\`$`, 'gm'))].map(([, text]) => ({
      page,
      text,
    })),
  );

const sessions = blocks('console').flatMap(({ page, text }) =>
  [...text.matchAll(/^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)/gm)].map(([, command, output]) => ({
    page,
    command,
    output,
  })),
);
const examples = [...read('examples/README.md').matchAll(/`(npx ssr .+?)`/g)].map(([, command]) => command);

let url: string;
let stopServer: () => Promise<unknown[]>;

beforeAll(async () => {
  const env = { ...process.env, REDIS_URL: '', SSR_PORT: '0', SSR_THREADS: '1', SSR_DATA_DIR: tempFolder() };
  const npm = spawn('npm', ['start'], { cwd: ROOT, env, stdio: ['ignore', 'pipe', 'ignore'] });
  const exited = once(npm, 'exit');
  stopServer = () => {
    npm.kill('SIGTERM');
    return exited;
  };
  onCleanUp(stopServer);
  let output = '';
  npm.stdout.on('data', (text) => (output += text));
  [, url] = await waitFor('the URL', () => /The console is at (\S+) /.exec(output), 50_000);
});

afterAll(cleanUp);

async function shell(command: string) {
  const line = command.replaceAll('npx ssr', '"$NODE" "$MAIN"').replace(DEFAULT_URL, url);
  const env = { ...process.env, NODE: process.execPath, MAIN: builtFile('apps/cli/src/main.js'), SSR_URL: url };
  return (await promisify(execFile)('sh', ['-c', line], { cwd: ROOT, env })).stdout;
}

function patternOf(output: string) {
  const parts = output
    .trim()
    .split('…')
    .map((part) => part.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&'));
  return new RegExp(`^${parts.join('[^]*')}$`);
}

it('finds an example in the README', () => {
  expect(sessions.map(({ page }) => page)).toContain('README.md');
});

it.each(sessions)('$page: $command', async ({ command, output }) => {
  expect((await shell(command)).trim()).toMatch(patternOf(output));
});

it.each(blocks('js'))('$page: program $#', async ({ text }) => {
  const { code, stdout, stderr } = await runModule(text.replace(DEFAULT_URL, url));
  const promised = [...text.matchAll(/^console\.log\(.*\); \/\/ (.*\n)/gm)].map(([, line]) => line).join('');
  expect({ code, stdout, stderr }).toMatchObject({ code: 0, stdout: promised });
});

it.each(examples)('examples/README.md: %s', async (command) => {
  expect(await shell(command)).toMatch(/Guarantee +optimal/);
});

// Without the script's `exec`, npm's signal would end only a shell, and leave the server running.
it('stops the server when npm start is told to stop', async () => {
  expect(await stopServer()).toEqual([0, null]);
  await expect(fetch(url)).rejects.toThrow();
});
