import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { read, refusal } from '../../libs/input/src/testing/readings.js';

const FOLDER = '../shared/file-cases';
const bytesOf = (name) => readFileSync(`${FOLDER}/${name}`);
const warns = (pattern) => ({ warnings: [expect.stringMatching(pattern)] });

/** For each file, what is read and the difference of its best partition. */
const CASES = [
  ['tab-padded-ids.csv', { column: 'Amount', count: 5, total: '133.6' }, '0.5'],
  ['missing-space.txt', { count: 6, total: '8950' }, '0'],
  ['total-in-chinese.csv', { count: 4, total: '254.25', ...warns(/total row "合计金额"/) }, '4.75'],
  ['account-total.csv', { count: 5, ...warns(/line 6/) }, '5.35'],
  ['runtime.log', { count: 4, total: '106.5' }, '1'],
  ['junit.xml', { count: 3, total: '20', unit: 's' }, '2'],
  ['long-label.json', { count: 3, labels: Object.keys(JSON.parse(String(bytesOf('long-label.json')))) }, '1'],
  ['durations.csv', { count: 4, total: '956', isDuration: true }, '24'],
  ['units.txt', { count: 4, total: '8205', unit: 'mAh' }, '45'],
  ['glued-currency.csv', { count: 4, total: '47.85' }, '1.55'],
  ['right-to-left-currency.csv', { column: 'Outflow', count: 3, total: '15.875', ...warns(/balance/) }, '0.875'],
  ['leading-apostrophe.csv', { count: 3, total: '808.4' }, '16.2'],
  ['numbered-list.txt', { count: 4, total: '8205' }, '45'],
  ['braces.txt', { count: 5, total: '23' }, '0'],
  ['running-balance.csv', { column: 'Amount', count: 4, total: '1825.2', ...warns(/running balance/) }, '5.2'],
  ['gbk.csv', { column: '金额', total: '244.75', ...warns(/read as gbk/) }, '4.75', { column: '3' }],
];

function solve(name, ...flags) {
  const command = ['dist/apps/cli/src/main.js', 'solve', `${FOLDER}/${name}`, '--problem', 'partition', ...flags];
  return spawnSync(process.execPath, command, { encoding: 'utf8' });
}

it('has a case for every file', () => {
  const files = readdirSync(FOLDER).filter((name) => name !== 'README.md');
  expect(CASES.map(([name]) => name).sort()).toEqual(files.sort());
});

describe.each(CASES.map(([name, reading, difference, options = {}]) => ({ name, reading, difference, options })))(
  '$name',
  ({ name, reading, difference, options }) => {
    it('is read rightly', async () => {
      expect(await read(bytesOf(name), options)).toMatchObject({ warnings: [], ...reading });
    });

    it('is split rightly by the command', () => {
      const flags = Object.entries(options).flatMap(([option, value]) => [`--${option}`, value]);
      expect(JSON.parse(solve(name, '--json', ...flags).stdout)).toMatchObject({ difference, guarantee: 'optimal' });
    });
  },
);

it('offers readable names for gbk.csv', async () => {
  expect((await refusal(bytesOf('gbk.csv'))).choices).toEqual(['金额', '运费']);
});

it('shows units and durations in the result', () => {
  expect(solve('units.txt').stdout).toContain('45 mAh');
  expect(solve('durations.csv').stdout).toContain('8:10');
});
