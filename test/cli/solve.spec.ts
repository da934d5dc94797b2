import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { builtFile, cleanUp } from '../support/index.js';
import {
  denseItems,
  ENDLESS,
  forbidding,
  ROOT,
  SERVER_PACKAGES,
  spawnOnTerminal,
  spawnSsrAfter,
  ssr,
} from './support.js';

afterEach(cleanUp);

const MANY = Array.from({ length: 30_000 }, (_, index) => index + 1).join('\n');

describe('output', () => {
  it('is one line of JSON with --json, and nothing else', async () => {
    const { code, stdout, stderr } = await ssr(['solve', '-', '--epsilon', '0', '--json'], { input: '20\n25\n46\n' });
    expect([code, stderr, stdout.split('\n').length]).toEqual([0, '', 2]);
    expect(JSON.parse(stdout)).toMatchObject({
      ratio: '1.0222222',
      guarantee: 'optimal',
      lowerBound: '1.0222222',
      difference: '1',
      heavy: { sum: '46', items: [{ index: 2, value: '46', line: 3 }] },
      light: { sum: '45', items: [{ index: 0 }, { index: 1 }] },
      input: { count: 3, total: '91' },
      warnings: [],
    });
  });

  it('keeps warnings out of the result', async () => {
    const { stdout, stderr } = await ssr(['solve', '-'], { input: '46\n0\n25\n20\n' });
    expect(stderr).toMatch(/^warning: .*zero.*\n$/i);
    expect(stdout).not.toMatch(/warning/);
  });

  it.each([[[]], [['--json']]])('passes no control code from a label, with %j', async (flags) => {
    const label = 'a\x1b[2J\x9b\r\n\u202eb';
    const input = JSON.stringify([{ label, value: 2 }, 3]);
    const { stdout } = await ssr(['solve', '-', ...flags], { input });
    expect(stdout).toMatch(/a\\u001b\[2J\\u009b.+\\u202eb/);
    expect(stdout).toMatch(/^[ -~\n]+$/);
  });

  it('lists every item in a pipe, and the first few on a terminal', async () => {
    const args = ['solve', '-', '--problem', 'partition'];
    const [piped, shown] = await Promise.all([
      ssr(args, { input: MANY }),
      spawnOnTerminal(args, { input: MANY }).exited,
    ]);
    expect(piped.stdout.match(/\(line \d+\)/g)).toHaveLength(30_000);
    expect(shown.stdout.match(/\(line \d+\)/g)).toHaveLength(60);
    expect(shown.stdout).toMatch(/and \d+ more/);
  });

  it('ends quietly when the reader closes the pipe', async () => {
    const child = spawn(process.execPath, [builtFile('apps/cli/src/main.js'), 'solve', '-', '--problem', 'partition']);
    child.stdout.destroy();
    child.stdin.end(MANY);
    const [stderr, [code]] = await Promise.all([text(child.stderr), once(child, 'close')]);
    expect([code, stderr]).toEqual([0, '']);
  });
});

describe('a long search', () => {
  it('shows progress on a terminal, and prints the best answer on Ctrl-C', async () => {
    const run = spawnOnTerminal(['solve', '-', '--epsilon', '0', '--threads', '2'], { input: ENDLESS });
    await run.waitForOutput(/░ \d+\.\d%.*best ratio 1/);
    const { code, stdout, stderr } = await run.stop('SIGINT');
    expect(code).toBe(0);
    expect(stdout).toMatch(/Heavy side[^]+Light side[^]+Guarantee +none/);
    expect(stderr.split('\r\x1b[K').at(-1)).toMatch(/^Interrupted/);
  });

  it.each(['online', 'message'])('prints the best answer, then the cause, if a thread dies on "%s"', async (event) => {
    const crash = `process.on('worker', (thread) => thread.once('${event}', () => thread.terminate()))`;
    const args = ['solve', '-', '--epsilon', '0', '--threads', '2', '--json'];
    const { code, stdout, stderr } = await spawnSsrAfter(crash, args, { input: ENDLESS }).exited;
    expect([code, JSON.parse(stdout).guarantee]).toEqual([1, 'none']);
    expect(stderr).toMatch(
      /^(note: .*\n)*error: A thread crashed.*best answer so far.*exited (with code|while it loaded).*\n$/,
    );
  });

  it.each(['0.000001', '0.7'])('has an answer at a time limit of %s s, and draws no bar in a pipe', async (limit) => {
    const args = ['solve', '-', '--epsilon', '0', '--time-limit', limit, '--json'];
    const { code, stdout, stderr } = await ssr(args, { input: ENDLESS });
    expect([code, JSON.parse(stdout).guarantee]).toEqual([0, 'none']);
    expect(stderr).toBe('The time limit has passed. This is the best answer so far.\n');
  });
});

it('takes options from a JSON request, unless a flag says otherwise', async () => {
  const input = JSON.stringify({ items: [3, 3, 10], problem: 'partition', name: 'three' });
  const runs = await Promise.all(
    [[], ['--problem', 'ratio']].map((flags) => ssr(['solve', '-', '--json', ...flags], { input })),
  );
  expect(runs.map(({ stdout }) => JSON.parse(stdout).difference)).toEqual(['4', '0']);
});

it('loads no server code, unlike ssr worker', async () => {
  const run = (...args: string[]) => spawnSsrAfter(forbidding(SERVER_PACKAGES), args, { input: '20 25 46' }).exited;
  expect(await Promise.all([run('solve', '-'), run('worker')])).toMatchObject([
    { code: 0, stderr: '' },
    { code: 1, stderr: expect.stringMatching(/^error: Imported/) },
  ]);
});

it.each([
  ['solve missing.txt', '', /Cannot read "missing.txt": no such file/],
  ['solve -', '5', /two/],
  ['solve -', '5\n6\nseven\n8', /line 3.*seven/is],
  ['solve -', '5\n-6\n7', /negatives=skip[^]*--negatives/],
  ['solve - --epsilon 1', '5 6', /epsilon must be/],
  ['solve - --time-limit soon', '5 6', /"soon"[^]*--time-limit/],
  ['solve - --threads 0', '5 6', /threads must be/],
  ['solve - --epsilom 0', '5 6', /Did you mean --epsilon/],
  ['solve', '', /missing required argument/],
  ['', '', /Usage: ssr/],
])('exits with 2 for "ssr %s" on %j', async (command, input, message) => {
  const { code, stdout, stderr } = await ssr(command.split(' ').filter(Boolean), { input });
  expect([code, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(message);
});

it("exits with 2, and suggests auto, when a paper's algorithm would outgrow its memory", async () => {
  const args = ['solve', '-', '--problem', 'partition', '--algorithm', 'paper-exact'];
  const { code, stderr } = await ssr(args, { input: denseItems(200).join('\n') });
  expect(code).toBe(2);
  expect(stderr).toMatch(/^(note: .*\n)*error: .*auto.*\n$/);
});

it('prints its version, and help with examples', async () => {
  const [version, help] = await Promise.all([ssr(['--version']), ssr(['solve', '--help'])]);
  expect(version).toMatchObject({
    code: 0,
    stdout: `${JSON.parse(readFileSync(`${ROOT}package.json`, 'utf8')).version}\n`,
  });
  expect(help).toMatchObject({ code: 0, stdout: expect.stringMatching(/--time-limit[^]+Examples:\n {2}ssr solve /) });
});
