import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { countText } from '../text/numbers.js';

interface PagerProps {
  position: string;
  /** Names the buttons, where there are pagers within a page. */
  noun?: string;
  /** Null at the ends. */
  onPrevious: (() => void) | null;
  onNext: (() => void) | null;
}

/** The buttons are never `disabled`, which would drop the keyboard's focus on reaching an end. */
export function Pager({ position, noun, onPrevious, onNext }: PagerProps): VNode | null {
  if (!onPrevious && !onNext) return null;
  return (
    <div class="row spread">
      <span class="muted small" role="status">
        {position}
      </span>
      <div class="row tight">
        <button type="button" class="small" aria-disabled={!onPrevious} onClick={() => onPrevious?.()}>
          Previous{noun && ` ${noun}`}
        </button>
        <button type="button" class="small" aria-disabled={!onNext} onClick={() => onNext?.()}>
          Next{noun && ` ${noun}`}
        </button>
      </div>
    </div>
  );
}

/** One page of a list that is all at hand, and the pager that turns it. */
export function usePages<Entry>(list: readonly Entry[], size: number, noun?: string): [page: Entry[], pager: VNode] {
  const [wanted, setWanted] = useState(0);
  // The list may have become shorter since it was paged through.
  const first = wanted < list.length ? wanted : 0;
  const end = Math.min(first + size, list.length);
  const pager = (
    <Pager
      noun={noun}
      position={`${countText(first + 1)} to ${countText(end)} of ${countText(list.length)} ${noun ?? ''}`}
      onPrevious={first > 0 ? () => setWanted(first - size) : null}
      onNext={end < list.length ? () => setWanted(end) : null}
    />
  );
  return [list.slice(first, end), pager];
}
