import type { Result } from '@ssr/contract';
import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { Decimal, ShortDecimal } from '../parts/decimal.js';
import { plural } from '../text/numbers.js';
import { itemName, SIDE_NAMES } from '../text/words.js';
import { segmentsOf, SIDES, type Segment } from './segments.js';

const MOST_NAMES_IN_A_SEGMENT = 3;

export function StackedBars({ result }: { result: Result }): VNode {
  const segments = useMemo(() => segmentsOf(result), [result]);
  return (
    <div class="bars">
      {SIDES.map((side) => (
        <figure key={side} class={side} aria-label={SIDE_NAMES[side]}>
          <ol
            style={{
              '--share': segments[side].reduce((sum, { share }) => sum + share, 0),
              '--segments': segments[side].length,
            }}
          >
            {segments[side].map((segment, place) => (
              <SegmentBox key={place} {...segment} />
            ))}
          </ol>
          <figcaption>
            <strong>
              <Decimal value={result[side].sum} />
            </strong>
            <span class="muted small">
              {SIDE_NAMES[side]} · {plural(result[side].count, 'item')}
            </span>
          </figcaption>
        </figure>
      ))}
    </div>
  );
}

function SegmentBox({ items, sum, share }: Segment): VNode {
  const isNamed = items.length <= MOST_NAMES_IN_A_SEGMENT;
  const name = isNamed ? items.map(itemName).join(', ') : plural(items.length, 'item');
  return (
    // Growth factors that add up to less than 1 would leave part of the bar empty.
    <li style={{ flexGrow: 1 + 1e6 * share }} title={name}>
      <bdi>{name}</bdi>
      <span class="value">
        <ShortDecimal value={sum} />
      </span>
    </li>
  );
}
