import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** A temporary folder for one run's instances, binaries and Redis. */
export class Scratch {
  private readonly folder = mkdtempSync(join(tmpdir(), 'ssr-bench-'));
  private used = 0;

  newPath(suffix = ''): string {
    return join(this.folder, `${this.used++}${suffix}`);
  }

  remove(): void {
    rmSync(this.folder, { recursive: true, force: true });
  }
}
