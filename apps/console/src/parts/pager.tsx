import type { VNode } from 'preact';

interface PagerProps {
  position: string;
  /** Null at the ends. */
  onPrevious: (() => void) | null;
  onNext: (() => void) | null;
}

/** The buttons are never `disabled`, which would drop the keyboard's focus on reaching an end. */
export function Pager({ position, onPrevious, onNext }: PagerProps): VNode | null {
  if (!onPrevious && !onNext) return null;
  return (
    <div class="row spread">
      <span class="muted small" role="status">
        {position}
      </span>
      <div class="row tight">
        <button type="button" class="small" aria-disabled={!onPrevious} onClick={() => onPrevious?.()}>
          Previous
        </button>
        <button type="button" class="small" aria-disabled={!onNext} onClick={() => onNext?.()}>
          Next
        </button>
      </div>
    </div>
  );
}
