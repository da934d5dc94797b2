import { readFileSync } from 'node:fs';
import { Command, InvalidArgumentError, Option } from 'commander';
import { JOB_STATUSES } from '@ssr/contract';
import type * as Jobs from './commands/jobs.js';
import type * as Services from './commands/services.js';
import type { SolveFlags } from './commands/solve.js';
import { addQueueFlags, addRequestFlags, wholeNumber } from './flags.js';
import { printable } from './terminal/printable.js';

/* A command's code is imported only when it runs, so that `ssr solve` never waits for Nest, Redis or HTTP to load. */

const DEFAULT_URL = 'http://127.0.0.1:3000';

export function createProgram(): Command {
  const program = new Command('ssr')
    .description('Splits items into groups whose sums are as close as possible, and proves it.')
    .version(packageVersion(), '-V, --version', 'print the version')
    .helpOption('-h, --help', 'print help')
    .configureOutput({ outputError: (text, write) => write(text.split('\n').map(printable).join('\n')) })
    .showHelpAfterError('Add --help for the options and examples.')
    .exitOverride();
  addSolve(program.commandsGroup('On this machine:'));
  addServices(program.commandsGroup('As a server:'));
  addClientCommands(program.commandsGroup('As a client of a server:'));
  return program
    .commandsGroup('Help:')
    .helpCommand('help [command]', 'Print the options and examples of a command')
    .addHelpText('after', examples('solve estate.csv --groups 3', 'serve', 'submit estate.csv --wait'))
    .addHelpText('after', '\nExit status: 0 for an answer, 2 for bad input or usage, 1 otherwise.');
}

function addSolve(program: Command): void {
  addRequestFlags(program.command('solve'))
    .summary('Solve a file here, with no server')
    .description('Solves a file here, with no server. Ctrl-C prints the best answer so far.')
    .option('--threads <count>', 'how many threads to use (default: one for each core)', wholeNumber)
    .option('--json', 'print the result as JSON')
    .addOption(new Option('--csv', 'print the result as CSV').conflicts('json'))
    .addOption(onlyGroupOption())
    .addHelpText(
      'after',
      examples(
        'solve estate.csv --shares 2,1,1',
        'solve players.csv --sizes 5,5 --together-column Party --spread-column Role',
        'solve suites.json --groups 16 --objective largest --only-group 3',
        'solve weights.txt --epsilon 0 --time-limit 60',
        'solve accounts.xlsx --sheet 2025 --column Amount --negatives skip',
        'solve - --json < numbers.txt',
      ),
    )
    .action(async (file: string, flags: SolveFlags) => (await import('./commands/solve.js')).solve(file, flags));
}

function addServices(program: Command): void {
  const add = (name: keyof typeof Services, summary: string, ...uses: string[]): Command =>
    program
      .command(name)
      .description(summary)
      .option('--data-dir <folder>', 'where the private Redis is, unless REDIS_URL is set (default: .ssr-data)')
      .addHelpText('after', examples(...uses))
      .action(async (flags: Services.ServeFlags) => (await import('./commands/services.js'))[name](flags));
  const host = [
    '--host <address>',
    'where to listen; beyond loopback the API needs SSR_API_KEYS (default: 127.0.0.1)',
  ] as const;
  const port = ['--port <port>', "the API's port; 0 takes a free one (default: 3000)"] as const;
  const threads = ['--threads <count>', "the worker's threads (default: one for each core)"] as const;

  add('serve', 'Run the API, the console and a worker', 'serve', 'serve --port 8080 --data-dir ~/ssr --threads 4')
    .option(...host)
    .option(...port)
    .option(...threads)
    .option('--no-worker', 'leave the jobs to `ssr worker`');
  add('api', 'Run the API and the console only', 'api --port 3001')
    .option(...host)
    .option(...port);
  add('worker', 'Run a worker only', 'worker --threads 8', 'worker --worker-port 9100')
    .option(...host)
    .option('--worker-port <port>', 'serve health probes and metrics there (default: none)')
    .option(...threads);
}

function addClientCommands(program: Command): void {
  const add = (name: string, action: keyof typeof Jobs, description: string, ...uses: string[]): Command =>
    program
      .command(name)
      .description(description)
      .addOption(
        new Option('--url <url>', 'where the API is')
          .env('SSR_URL')
          .argParser(httpUrl)
          .default(httpUrl(DEFAULT_URL), DEFAULT_URL),
      )
      .addOption(new Option('--api-key <key>', 'if the server asks for one').env('SSR_API_KEY'))
      .addHelpText('after', examples(...uses))
      .action(async (...args: unknown[]) => {
        const actions = await import('./commands/jobs.js');
        await (actions[action] as (...args: unknown[]) => Promise<void>)(...args);
      });
  const wait = ['--wait', 'wait for the job to end, and print its answer'] as const;
  const json = ['--json', "print the server's answer as JSON"] as const;

  const submit = add(
    'submit',
    'submit',
    'Queue a file as a job, and print its id',
    'submit estate.csv --problem partition --wait',
    'submit weights.txt --epsilon 0 --name weights --priority 10',
  );
  addQueueFlags(addRequestFlags(submit))
    .option('--idempotency-key <key>', 'submits with the same key and file make one job')
    .option(...wait)
    .option(...json);
  add('status <id>', 'status', "Show a job's progress and best answer", 'status ID', 'status ID --wait --json')
    .option(...wait)
    .option(...json);
  add(
    'result <id>',
    'result',
    "Print a job's whole result as JSON or CSV",
    'result ID --csv > groups.csv',
    'result ID --only-group 2',
  )
    .addOption(new Option('--csv', 'print CSV').conflicts('json'))
    .option('--json', 'print JSON (default)')
    .addOption(onlyGroupOption());
  add('cancel <id>', 'cancel', 'Stop a job, and keep its best answer', 'cancel ID').option(...json);
  add('resume <id>', 'resume', 'Go on with a stopped job', 'resume ID --time-limit 3600 --wait')
    .option('--time-limit <seconds>', 'a new time limit')
    .option(...wait)
    .option(...json);
  add('delete <id>', 'remove', 'Remove a job and all of its data', 'delete ID');
  add('jobs', 'list', 'List jobs, newest first', 'jobs --status running')
    .addOption(new Option('--status <status>', 'only jobs with this status').choices(JOB_STATUSES))
    .option('--limit <count>', 'how many to list', wholeNumber)
    .option('--cursor <cursor>', 'go on from an earlier list')
    .option(...json);
  add('workers', 'workers', 'List the workers and the backlog', 'workers --json').option(...json);
}

function onlyGroupOption(): Option {
  return new Option('--only-group <number>', 'print only the labels of this group, counted from 1, one a line')
    .argParser(wholeNumber)
    .conflicts(['json', 'csv']);
}

function examples(...uses: string[]): string {
  return ['', 'Examples:', ...uses.map((use) => `  ssr ${use}`)].join('\n');
}

function httpUrl(text: string): URL {
  const url = URL.parse(text);
  if (url?.protocol === 'http:' || url?.protocol === 'https:') return url;
  throw new InvalidArgumentError(`It must start with http:// or https://, as in ${DEFAULT_URL}.`);
}

function packageVersion(): string {
  const manifest = readFileSync(new URL('../../../../package.json', import.meta.url), 'utf8');
  return (JSON.parse(manifest) as { version: string }).version;
}
