import type { Progress } from '@ssr/contract';
import { printable } from './printable.js';
import { progressText, shortRatio } from './wording.js';

const BAR_CELLS = 20;
/** Some terminals report a width of 0. */
const FALLBACK_COLUMNS = 80;
const ERASE_LINE = '\r\x1b[K';

/** One line on standard error that redraws itself. It writes nothing unless that is a terminal. */
export class ProgressBar {
  private readonly isVisible = process.stderr.isTTY && process.env.TERM !== 'dumb';
  private line = '';
  private etaSeconds: number | null = null;

  showProgress(progress: Progress, bestRatio: string | undefined): void {
    // Each new stage is without a pace for a moment, which would make the ETA blink.
    this.etaSeconds = progress.etaSeconds ?? this.etaSeconds;
    const pace = progressText({ ...progress, etaSeconds: this.etaSeconds });
    const bar = '█'.repeat(Math.floor(BAR_CELLS * progress.fraction)).padEnd(BAR_CELLS, '░');
    this.show(`${bar} ${pace}${bestRatio ? `, best ratio ${shortRatio(bestRatio)}` : ''}`);
  }

  show(text: string): void {
    // A line that wraps could not be erased.
    const line = printable(text).slice(0, (process.stderr.columns || FALLBACK_COLUMNS) - 1);
    if (this.isVisible && line !== this.line) process.stderr.write(ERASE_LINE + line);
    this.line = line;
  }

  clear(): void {
    this.show('');
  }
}
