import type { VNode } from 'preact';
import { Amount } from '../parts/amount.js';
import { deviationText, plural } from '../text/numbers.js';
import { itemName } from '../text/words.js';
import type { Bar, Segment } from './bars.js';

const MOST_NAMES_IN_A_SEGMENT = 3;
/** The start of a file's path. Cut short at their ends, paths would all read the same. */
const FOLDERS = /^\S*\/(?=[^/]+\.[a-z]\w*$)/i;

interface StackedBarsProps {
  bars: Bar[];
  /** What each bar is measured against, if anything. */
  fairness: 'even' | 'shares' | null;
}

/** Bars side by side, with their items' names on them. */
export function StackedBars({ bars, fairness }: StackedBarsProps): VNode {
  return (
    <div class="bars" style={{ '--narrow-columns': bars.length > 3 ? 2 : bars.length }}>
      {bars.map((bar) => (
        <figure key={bar.name} class={bar.tone} aria-label={bar.name}>
          <div class={fairness ? 'bar measured' : 'bar'} style={{ '--fair': bar.fairHeight }}>
            <ol style={{ '--height': bar.height, '--segments': bar.segments.length }}>
              {bar.segments.map((segment, place) => (
                <SegmentBox key={place} {...segment} />
              ))}
            </ol>
          </div>
          <figcaption>
            <strong>
              <Amount value={bar.sum} />
            </strong>
            <span class="muted small">
              <span class="setting">{bar.name}</span>
              <span class="setting">{plural(bar.count, 'item')}</span>
            </span>
            {fairness && (
              <span class="muted small">
                {fairness === 'shares' && <span class="setting">share {bar.share}</span>}
                <span class="setting">{deviationText(bar.deviation)}</span>
              </span>
            )}
          </figcaption>
        </figure>
      ))}
    </div>
  );
}

function SegmentBox({ items, sum, height }: Segment): VNode {
  const isNamed = items.length <= MOST_NAMES_IN_A_SEGMENT;
  const names = isNamed ? items.map(itemName) : [plural(items.length, 'item')];
  return (
    // Growth factors that add up to less than 1 would leave part of the bar empty.
    <li
      class={names.length > 1 ? 'crowded' : undefined}
      style={{ flexGrow: 1 + 1e6 * height }}
      title={names.join(', ')}
    >
      <bdi>{names.map((name) => name.replace(FOLDERS, '')).join(', ')}</bdi>
      <span class="value">
        <Amount value={sum} isShort />
      </span>
    </li>
  );
}
