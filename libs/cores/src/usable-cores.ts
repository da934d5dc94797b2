import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';

/** The cores that this process may keep busy. Node 20 counts those of the machine, whatever a container's quota. */
export function usableCores(): number {
  return Math.min(availableParallelism(), coresOfQuota('/'));
}

/** The tightest quota of this process's control group and of those above it, in whole cores. Infinity if none is set. */
export function coresOfQuota(root: string): number {
  const quotas = read(root, 'proc/self/cgroup')
    .split('\n')
    .flatMap((line) => {
      const [, controllers, group] = /^\d+:([^:]*):(.*)$/.exec(line) ?? [];
      if (!group) return [];
      if (controllers === '') return foldersOf(join(root, 'sys/fs/cgroup'), group).map(quotaOfVersion2);
      if (!controllers.split(',').includes('cpu')) return [];
      return foldersOf(join(root, 'sys/fs/cgroup/cpu'), group).map(quotaOfVersion1);
    });
  // Neither "max", -1 nor a missing file gives a positive number.
  return Math.max(1, Math.floor(Math.min(...quotas.filter((quota) => quota > 0))));
}

/** From the mount point down. A container may see its own group at the mount point, and nothing below it. */
function foldersOf(mount: string, group: string): string[] {
  const names = group.split('/');
  return names.map((_, depth) => join(mount, ...names.slice(0, depth + 1)));
}

function quotaOfVersion2(folder: string): number {
  const [quota, period] = read(folder, 'cpu.max').split(' ');
  return Number(quota) / Number(period);
}

function quotaOfVersion1(folder: string): number {
  return Number(read(folder, 'cpu.cfs_quota_us')) / Number(read(folder, 'cpu.cfs_period_us'));
}

function read(folder: string, name: string): string {
  try {
    return readFileSync(join(folder, name), 'utf8');
  } catch {
    return '';
  }
}
