import type { ActivityCell, ActivityStage } from '@ssr/contract';
import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { countText } from '../text/numbers.js';
import { stageName } from '../text/stage-names.js';

const COLOURS = 8;
const MOST_WORKERS_LISTED = 12;

type Place = readonly [stage: number, cell: number];

const MOVES: Partial<Record<string, Place>> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};

interface SliceMapProps {
  stages: ActivityStage[];
  isLive: boolean;
  /** Only a search for two sides goes by its greatest item. */
  hasIterations: boolean;
}

/** A row of cells for each stage, coloured by worker. It is one tab stop: the arrow keys move within it. */
export function SliceMap({ stages, isLive, hasIterations }: SliceMapProps): VNode {
  const [place, setPlace] = useState<Place | null>(null);
  const workers = useWorkers(stages);
  const colourOf = (worker: string): string => `worker-${workers.indexOf(worker) % COLOURS}`;
  const pointed = place && stages.at(place[0])?.cells.at(place[1]);

  const map = useRef<HTMLDivElement>(null);
  // The work is in the last row.
  useEffect(() => {
    map.current?.scrollTo({ top: map.current.scrollHeight });
  }, [stages.length]);

  const move = (event: KeyboardEvent): void => {
    const step = MOVES[event.key];
    if (!step) return;
    event.preventDefault();
    const stage = within(place ? place[0] + step[0] : 0, stages);
    map.current?.children[stage].scrollIntoView({ block: 'nearest' });
    setPlace([stage, within(place ? place[1] + step[1] : 0, stages[stage].cells)]);
  };

  const classOf = (cell: ActivityCell): string =>
    [
      'cell',
      cell.worker !== null && colourOf(cell.worker),
      cell.worker !== null && cell.done < cell.subjobs && (isLive ? 'begun live' : 'begun'),
      cell === pointed && 'pointed',
    ]
      .filter(Boolean)
      .join(' ');

  return (
    <>
      <div
        ref={map}
        class="map"
        role="application"
        aria-label="Map of slices. The arrow keys read out each cell."
        tabIndex={0}
        onKeyDown={move}
        onBlur={() => setPlace(null)}
        onMouseLeave={() => setPlace(null)}
      >
        {stages.map((stage, row) => (
          <div key={row}>
            <div class="row spread small">
              <span>
                {stageName(stage.kind)}{' '}
                {hasIterations && <span class="muted">{rangeText('iteration', ...stage.iterations)}</span>}
              </span>
              <span class="muted">
                {countText(stage.subjobsDone)} of {countText(stage.subjobsTotal)}
              </span>
            </div>
            <div class="cells">
              {stage.cells.map((cell, column) => (
                <span key={column} class={classOf(cell)} onMouseEnter={() => setPlace([row, column])} />
              ))}
            </div>
          </div>
        ))}
      </div>
      <div class="stack close">
        <ul class="legend small" aria-label="Workers">
          {workers.slice(0, MOST_WORKERS_LISTED).map((worker) => (
            <li key={worker}>
              <span class={`cell ${colourOf(worker)}`} /> {worker}
            </li>
          ))}
          {workers.length > MOST_WORKERS_LISTED && <li>and {workers.length - MOST_WORKERS_LISTED} more</li>}
        </ul>
        <p class="muted small" role="status">
          {pointed ? cellText(stages[place[0]], pointed) : 'Point at a cell to see who took it.'}
        </p>
      </div>
    </>
  );
}

/** In the order they were first seen, so that each keeps its colour as others join. */
function useWorkers(stages: ActivityStage[]): string[] {
  const seen = useRef(new Set<string>()).current;
  for (const { worker } of stages.flatMap(({ cells }) => cells)) if (worker !== null) seen.add(worker);
  return [...seen];
}

function within(index: number, list: unknown[]): number {
  return Math.max(0, Math.min(index, list.length - 1));
}

function rangeText(noun: string, first: number, last: number): string {
  return first === last ? `${noun} ${countText(first)}` : `${noun}s ${countText(first)} to ${countText(last)}`;
}

function cellText({ kind }: ActivityStage, { firstSubjob, subjobs, done, worker }: ActivityCell): string {
  const where = `${stageName(kind)}, ${rangeText('subjob', firstSubjob + 1, firstSubjob + subjobs)}`;
  if (worker === null) return `${where}: ${done === 0 ? 'not started' : `${countText(done)} done`}.`;
  if (subjobs === 1) return `${where}: ${done === 1 ? 'done' : 'taken'} by ${worker}.`;
  return `${where}: ${countText(done)} done, last taken by ${worker}.`;
}
