import type { Progress, Proved } from '@ssr/contract';
import { tell } from './output.js';
import { printable } from './printable.js';
import { widthOf } from './table.js';
import { progressText, shortRatio } from './wording.js';

const BAR_CELLS = 20;
const ERASE_LINE = '\r\x1b[K';

/** One line on standard error that redraws itself. It writes nothing unless that is a terminal. */
export class ProgressBar {
  private readonly isVisible = process.stderr.isTTY && process.env.TERM !== 'dumb';
  private line = '';
  private etaSeconds: number | null = null;

  showProgress(progress: Progress, best: Proved | null): void {
    // Each new stage is without a pace for a moment, which would make the ETA blink.
    this.etaSeconds = progress.etaSeconds ?? this.etaSeconds;
    const pace = progressText({ ...progress, etaSeconds: this.etaSeconds });
    const bar = '█'.repeat(Math.floor(BAR_CELLS * progress.fraction)).padEnd(BAR_CELLS, '░');
    this.show(`${bar} ${pace}${best ? `, ${bestText(best)}` : ''}`);
  }

  show(text: string): void {
    // A line that wraps could not be erased.
    const line = printable(text).slice(0, widthOf(process.stderr) - 1);
    if (this.isVisible && line !== this.line) process.stderr.write(ERASE_LINE + line);
    this.line = line;
  }

  /** Writes lines that stay, on a terminal or not. */
  interject(lines: readonly string[]): void {
    if (lines.length === 0) return;
    this.clear();
    tell(...lines);
  }

  clear(): void {
    this.show('');
  }
}

function bestText({ ratio, objective }: Proved): string {
  return objective && objective.name !== 'ratio'
    ? `${objective.name} ${objective.value}`
    : `best ratio ${shortRatio(ratio)}`;
}
