import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { deviationText, log10Of, plural } from '../text/numbers.js';
import type { Bar, Deviation } from './bars.js';
import { StackedBars } from './stacked-bars.js';

/** The gaps between more bars than this would be under a pixel, and shimmer. */
const MOST_BARS_WITH_GAPS = 250;
const GAP = 0.2;
const MOST_ALL_NUMBERED = 16;
const MOST_TICKS = 8;

/**
 * Any number of groups in one picture, with one of them drawn large. Well-balanced bars all look alike, so a second
 * strip magnifies how far each is from its fair sum.
 */
export function ManyBars({ bars, fairness }: { bars: Bar[]; fairness: 'even' | 'shares' }): VNode {
  const { stripes, offsets, widest, heaviest } = useMemo(() => outlinesOf(bars), [bars]);
  const [chosen, setChosen] = useState<number | null>(null);
  const place = chosen ?? heaviest;
  const { name, sum, count, deviation } = bars[place];
  const fair = fairness === 'even' ? 'the mean' : 'its share';

  return (
    <div class="many tone-0">
      <div class="stack close">
        <div class="overview" style={{ '--count': bars.length, '--place': place }}>
          <svg class="sums" viewBox={`0 -1 ${bars.length} 1`} preserveAspectRatio="none" aria-hidden>
            {stripes.map((outline, parity) => (
              <path key={parity} d={outline} />
            ))}
          </svg>
          <Ticks count={bars.length} />
          {widest.sign !== 0 && (
            <svg class="offsets" viewBox={`0 -1 ${bars.length} 2`} preserveAspectRatio="none" aria-hidden>
              {offsets.map((outline, side) => (
                <path key={side} d={outline} />
              ))}
            </svg>
          )}
          {/* Unseen, and as large as the picture. It brings the keys, dragging by touch and a screen reader's voice. */}
          <input
            type="range"
            aria-label="The group drawn large"
            aria-valuetext={`${name}: ${plural(count, 'item')}, sum ${sum}, ${deviationText(deviation)}`}
            min={1}
            max={bars.length}
            value={place + 1}
            onInput={(event) => setChosen(event.currentTarget.valueAsNumber - 1)}
            onPointerMove={({ offsetX, currentTarget }) => {
              const pointed = Math.floor((bars.length * offsetX) / currentTarget.clientWidth);
              if (pointed in bars) setChosen(pointed);
            }}
          />
        </div>
        <p class="muted small">
          {widest.sign === 0
            ? `Each group is exactly at ${fair}.`
            : `The lower strip magnifies how far each group is over or under ${fair}: at most ${deviationText(widest).slice(1)}.`}{' '}
          Point at a bar to see its items.
        </p>
      </div>
      <StackedBars bars={[bars[place]]} fairness={fairness} />
    </div>
  );
}

function Ticks({ count }: { count: number }): VNode {
  const step =
    count <= MOST_ALL_NUMBERED ? 1 : ([5, 10, 20, 25, 50, 100].find((size) => count <= size * MOST_TICKS) ?? 200);
  const numbers = Array.from({ length: count }, (_, place) => place + 1).filter((n) => n === 1 || n % step === 0);
  return (
    <div class="ticks muted" aria-hidden>
      {numbers.map((number) => (
        <span key={number} style={{ '--place': number - 1 }}>
          {number}
        </span>
      ))}
    </div>
  );
}

interface Outlines {
  /** The segments, as two SVG paths of alternating tints, so that the page stays small for any number of groups. */
  readonly stripes: string[];
  /** Those over their fair sums, and those under. */
  readonly offsets: string[];
  readonly widest: Deviation;
  readonly heaviest: number;
}

function outlinesOf(bars: Bar[]): Outlines {
  const gap = bars.length <= MOST_BARS_WITH_GAPS ? GAP : 0;
  const box = (place: number, from: number, height: number): string =>
    `M${place + gap / 2} ${-from}h${1 - gap}v${-height}h${gap - 1}Z`;
  const sizes = bars.map(({ deviation }) => log10Of(deviation.size));
  const widest = Math.max(...sizes);
  const magnified = bars.map(({ deviation: { sign } }, place) => sign && sign * 10 ** (sizes[place] - widest));

  const [stripes, offsets] = [
    ['', ''],
    ['', ''],
  ];
  bars.forEach(({ segments }, place) => {
    let floor = 0;
    segments.forEach(({ height }, level) => {
      stripes[level % 2] += box(place, floor, height);
      floor += height;
    });
    offsets[magnified[place] > 0 ? 0 : 1] += box(place, 0, magnified[place]);
  });
  return {
    stripes,
    offsets,
    widest: bars[sizes.indexOf(widest)].deviation,
    heaviest: magnified.indexOf(Math.max(...magnified)),
  };
}
