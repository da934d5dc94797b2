import type { Activity, Job } from '@ssr/contract';
import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { useRunningSeconds } from '../job/pace.js';
import { log10Of, plural, powerOfTen, scientificOf } from '../text/numbers.js';
import { durationText } from '../text/time.js';
import { logAxis } from './log-axis.js';

const [HEIGHT, TOP, RIGHT, BOTTOM, LEFT] = [190, 10, 26, 26, 50];
/** Zero has no place on a log scale, so it gets a row of its own below. */
const ZERO_ROW = 28;
const SHORTEST_SECONDS = 0.001;

/** Both axes are logarithmic: most better answers come in the first moments of a long search. */
export function GapPlot({ job, improvements }: { job: Job } & Pick<Activity, 'improvements'>): VNode {
  const [frame, width] = useWidth();
  const runningSeconds = useRunningSeconds(job);
  const logTime = (seconds: number): number => Math.log10(Math.max(SHORTEST_SECONDS, seconds));
  const gaps = improvements.flatMap(({ log10Excess }) => log10Excess ?? []);
  const hasZero = gaps.length < improvements.length;
  const target = log10Of(scientificOf(job.epsilon));
  const hasTarget = Number.isFinite(target);
  // The answers are fetched apart from the job, and may be newer.
  const now = Math.max(runningSeconds, ...improvements.map(({ seconds }) => seconds));

  const across = logAxis([improvements[0].seconds, now / 10, now].map(logTime), Math.max(3, width / 70));
  const up = logAxis(hasTarget ? [...gaps, target] : gaps, 6);
  const floor = HEIGHT - BOTTOM;
  const lowest = hasZero ? floor - ZERO_ROW : floor;
  const x = (exponent: number): number => LEFT + across.place(exponent) * (width - LEFT - RIGHT);
  const y = (exponent: number | null): number =>
    exponent === null ? floor : lowest - up.place(exponent) * (lowest - TOP);

  const points = improvements.map(({ seconds, log10Excess }) => [x(logTime(seconds)), y(log10Excess)]);
  const steps = `M${points[0].join()}${points.map(([px, py]) => `H${px}V${py}`).join('')}H${x(logTime(now))}`;

  return (
    <div ref={frame} class="plot">
      <svg
        width={width}
        height={HEIGHT}
        role="img"
        aria-label={`The best gap on a log scale: ${plural(improvements.length, 'answer')} in ${durationText(now)}.`}
      >
        {[...up.ticks, ...(hasZero ? [null] : [])].map((tick) => (
          <g key={String(tick)} transform={`translate(0 ${y(tick)})`}>
            <line class="grid" x1={LEFT} x2={width - RIGHT} />
            <text x={LEFT - 8} dy="0.35em" text-anchor="end">
              {tick === null ? '0' : tick === 0 ? '1' : powerOfTen(tick)}
            </text>
          </g>
        ))}
        {across.ticks.map((tick) => (
          <text key={tick} x={x(tick)} y={HEIGHT - 4} text-anchor="middle">
            {tick > 2 ? `${powerOfTen(tick)} s` : tick < 0 ? durationText(10 ** tick) : `${10 ** tick} s`}
          </text>
        ))}
        {hasTarget && (
          <g transform={`translate(0 ${y(target)})`}>
            <line class="target" x1={LEFT} x2={width - RIGHT} />
            <text x={width - RIGHT + 6} dy="0.35em">
              ε
            </text>
          </g>
        )}
        <path class="area" d={`${steps}V${floor}H${points[0][0]}Z`} />
        <path class="steps" d={steps} />
        {points.map(([px, py], place) => (
          <circle key={place} cx={px} cy={py} r={3.5}>
            <title>Found after {durationText(improvements[place].seconds)}</title>
          </circle>
        ))}
      </svg>
    </div>
  );
}

/** The plot is drawn at its real size, because scaling it would shrink its text on a phone. */
function useWidth(): [frame: { current: HTMLDivElement | null }, width: number] {
  const frame = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(LEFT + RIGHT);
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => setWidth(contentRect.width));
    if (frame.current) observer.observe(frame.current);
    return () => observer.disconnect();
  }, []);
  return [frame, width];
}
