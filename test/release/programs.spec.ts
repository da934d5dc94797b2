import { copyFileSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { cleanUp, spawnNode, tempFolder } from '../support/index.js';
import { current, released } from './support.js';

let servers: Awaited<ReturnType<typeof current.server>>[];

beforeAll(async () => {
  servers = await Promise.all([released, current].map(({ server }) => server(['serve', '--data-dir', tempFolder()])));
});
afterAll(cleanUp);

/** A user's project, in which the package is this checkout and `released` is the release. */
function project() {
  const folder = tempFolder();
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(current.folder, join(folder, 'node_modules/subset-sum-ratio'));
  symlinkSync(released.folder, join(folder, 'node_modules/released'));
  const run = async (code: string) => {
    const { stdout, stderr } = await spawnNode(['--input-type=module', '-e', code], { cwd: folder }).exited;
    expect(stderr).toBe('');
    return JSON.parse(stdout);
  };
  return { folder, run };
}

/** Ids, times and the ways of a search differ from run to run. */
const steady = (json: string) =>
  JSON.parse(json, (name, value) =>
    /^(id|host|worker|lowerBound)$|At$|[sS]econds$/.test(name) ? typeof value : value,
  );

it("answers the release's client as the release did", async () => {
  const program = (url: string) => `
    import { SsrClient } from 'released';
    const client = new SsrClient({ url: '${url}' });
    const request = { items: [20, '25', { label: 'C', value: 46n }], epsilon: 0, name: 'n', priority: 3 };
    const { id } = await client.submit(request);
    const seen = [await client.wait(id), await client.result(id), await client.activity(id), await client.list()];
    for await (const event of client.watch(id)) seen.push(event);
    const refusal = ({ name, status, problem }) => ({ name, status, field: problem?.field });
    seen.push(await client.cancel(id).catch(refusal), await client.resume(id).catch(refusal));
    seen.push(await client.submit({ items: [1] }).catch(refusal), (await client.workers()).backlog);
    await client.delete(id);
    seen.push(await client.get(id).catch(refusal));
    console.log(JSON.stringify(JSON.stringify(seen)));`;
  const [before, after] = await Promise.all(servers.map(async ({ url }) => steady(await project().run(program(url)))));
  expect(before[0].result.guarantee).toBe('optimal');
  expect(after).toMatchObject(before);
});

it('keeps every route, parameter and field of the OpenAPI document', async () => {
  const namesIn = ({ paths, components }) => [
    ...Object.entries(paths).flatMap(([path, operations]) =>
      Object.entries(operations).flatMap(([method, { parameters = [], responses }]) =>
        [...parameters.map(({ name }) => name), ...Object.keys(responses)].map((name) => `${method} ${path} ${name}`),
      ),
    ),
    ...Object.entries(components.schemas).flatMap(([name, { properties = {} }]) =>
      Object.keys(properties).map((field) => `${name}.${field}`),
    ),
  ];
  const [before, after] = await Promise.all(servers.map(async ({ get }) => namesIn((await get('/openapi.json')).json)));
  expect(before).toContain('Job.runningSeconds');
  expect(before.filter((name) => !after.includes(name))).toEqual([]);
});

it('keeps every command and flag', async () => {
  const commands = [...(await released.run(['--help'])).stdout.matchAll(/^ {2}(?!ssr|help)([a-z]+) /gm)];
  expect(commands).toHaveLength(12);
  for (const [, command] of commands) {
    const helps = await Promise.all([released, current].map(({ run }) => run([command, '--help'])));
    const [before, after] = helps.map(({ stdout }) => stdout.match(/(?<=^ {2}(-\w, )?)--[\w-]+/gm));
    expect(after).toEqual(expect.arrayContaining(before!));
  }
});

it.each([
  'examples/estate.csv --problem partition --epsilon 0 --time-limit 60',
  'examples/test-suites.json --problem partition --epsilon 0 --decimal point --negatives skip',
  'examples/trial-plots.xlsx --problem partition --epsilon 0',
  'examples/estate.csv --problem partition --algorithm paper-exact --epsilon 1e-6 --column 2 --label-column 1',
])('gives the same figures for ssr solve and ssr submit %s', async (words) => {
  const figures = ({ ratio, guarantee, difference, heavy, light }) => [
    ratio,
    guarantee,
    difference,
    heavy.sum,
    light.sum,
  ];
  const [solve, submit] = [
    ['solve', '--threads', '1'],
    ['submit', '--wait', '--url', servers[1].url],
  ].map((command) => [...command, ...words.split(' '), '--json']);
  const runs = await Promise.all([released.run(solve), current.run(solve), released.run(submit), current.run(submit)]);
  expect(runs.map(({ code }) => code)).toEqual([0, 0, 0, 0]);
  const [before, after, ...jobs] = runs.map(({ stdout }) => JSON.parse(stdout));
  expect(Object.keys(after)).toEqual(expect.arrayContaining(Object.keys(before)));
  for (const result of [after, ...jobs.map((job) => job.result)]) expect(figures(result)).toEqual(figures(before));
});

it("keeps every export and method, and runs the release's own sample program, types and all", async () => {
  const { folder, run } = project();
  const missing = await run(`
    import * as before from 'released';
    import * as after from 'subset-sum-ratio';
    const names = (all) => Object.entries(all).flatMap(([name, { prototype }]) =>
      [name, ...Object.getOwnPropertyNames(prototype ?? {}).map((method) => name + '.' + method)]);
    console.log(JSON.stringify(names(before).filter((name) => !names(after).includes(name))));`);
  expect(missing).toEqual([]);

  const ts = createRequire(import.meta.url)('typescript');
  const entry = join(
    released.folder,
    JSON.parse(readFileSync(join(released.folder, 'package.json'), 'utf8')).exports['.'].types,
  );
  const program = ts.createProgram([entry], { module: ts.ModuleKind.NodeNext, noLib: true, types: [] });
  const checker = program.getTypeChecker();
  const types = checker
    .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry)))
    .map(({ name }) => name);
  expect(types).toEqual(expect.arrayContaining(['Job', 'SolveRequest', 'solve']));
  const given = types.filter((name) => /(Options|Request|Controls)$|^(Item|Value)$/.test(name));
  const taken = [
    'Job',
    'JobPage',
    'JobEvent',
    'Result',
    'Solution',
    'SolveProgress',
    'Preview',
    'Activity',
    'Fleet',
    'ProblemDetails',
  ];
  const lines = [
    `import type * as before from 'released';`,
    `import type * as after from 'subset-sum-ratio';`,
    `export type { ${types.join(', ')} } from 'subset-sum-ratio';`,
    ...given.map((name) => `export const give${name} = (value: before.${name}): after.${name} => value;`),
    ...taken.map((name) => `export const take${name} = (value: after.${name}): before.${name} => value;`),
  ];
  writeFileSync(join(folder, 'types.mts'), lines.join('\n'));
  copyFileSync(join(released.folder, 'test/package/consumer.mts'), join(folder, 'consumer.mts'));
  const compiler = [join(current.folder, 'node_modules/typescript/bin/tsc'), '--strict', '--module', 'nodenext'];
  const compiled = await spawnNode([...compiler, 'types.mts', 'consumer.mts'], { cwd: folder }).exited;
  expect(compiled).toMatchObject({ code: 0, stdout: '' });
  expect(
    await run(`import { tryPackage } from './consumer.mjs';
      console.log(JSON.stringify(await tryPackage('${servers[1].url}')));`),
  ).toEqual(['1.0222222', 'optimal', '1.0222222', 'problem']);
});
