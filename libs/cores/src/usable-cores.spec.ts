import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { cleanUp, tempFolder } from '../../../test/support/cleanup.js';
import { coresOfQuota } from './usable-cores.js';

const version1 = (quota) => ({ 'cpu/cpu.cfs_quota_us': quota, 'cpu/cpu.cfs_period_us': 100000 });

afterEach(cleanUp);

it.each([
  ['a container', '0::/', { 'cpu.max': '300000 100000' }, 3],
  ['part of a core', '0::/', { 'cpu.max': '25000 100000' }, 1],
  ['two cores and a half', '0::/', { 'cpu.max': '250000 100000' }, 2],
  ['no quota', '0::/', { 'cpu.max': 'max 100000' }, Infinity],
  ['a tighter parent', '0::/pod/app', { 'pod/cpu.max': '200000 100000', 'pod/app/cpu.max': '800000 100000' }, 2],
  ['a group that is not ours', '0::/ours', { 'theirs/cpu.max': '100000 100000' }, Infinity],
  ['version 1', '5:cpuset:/\n4:cpu,cpuacct:/docker/1f\n0::/', version1(400000), 4],
  ['version 1 with no quota', '4:cpu,cpuacct:/', version1(-1), Infinity],
  ['a system without control groups', '', {}, Infinity],
])('counts the cores of %s', (_, groups, files, cores) => {
  const root = tempFolder();
  const write = (path, text) => {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), `${text}\n`);
  };
  if (groups) write('proc/self/cgroup', groups);
  for (const [name, text] of Object.entries(files)) write(`sys/fs/cgroup/${name}`, text);
  expect(coresOfQuota(root)).toBe(cores);
});
