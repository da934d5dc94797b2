import type { Series } from '../race.js';
import { secondsText } from './text.js';

export interface Plot {
  readonly xTitle: string;
  /** One for each heat, ascending. `x` is the place on a linear axis. */
  readonly ticks: readonly { x: number; label: string }[];
  readonly series: readonly Series[];
}

const [WIDTH, HEIGHT] = [720, 360];
const [LEFT, RIGHT, TOP, BOTTOM] = [64, 520, 44, 308];
const GRID = '#e2e5e9';

/** Okabe and Ito's colours, which colour-blind readers can tell apart. An entrant has the same one in every plot. */
const COLOURS: Partial<Record<string, string>> = {
  auto: '#0072b2',
  'paper-exact': '#d55e00',
  'paper-approx': '#e69f00',
  'Melissinos–Pagourtzis': '#009e73',
  HiGHS: '#cc79a7',
};

/** Time on a logarithmic axis, as an SVG image with its own background, so that it also reads on a dark page. */
export function drawPlot(title: string, { xTitle, ticks, series }: Plot): string {
  const lines = series
    .map(({ name, trials }) => ({
      name,
      logs: trials.flatMap((t) => (typeof t === 'string' ? [] : [logOf(t.seconds)])),
    }))
    .filter(({ logs }) => logs.length > 0);
  const all = lines.flatMap(({ logs }) => logs);
  const [low, high] = [Math.floor(Math.min(...all)), Math.floor(Math.max(...all)) + 1];
  const xOf = (heat: number): number =>
    along(ticks[heat].x, ticks[0].x, ticks[ticks.length - 1].x, LEFT + 12, RIGHT - 12);
  const yOf = (log: number): number => along(log, low, high, BOTTOM, TOP);

  const parts = [
    `<title>${title}</title><rect width="${WIDTH}" height="${HEIGHT}" fill="#fff"/>`,
    `<text x="${LEFT}" y="24" font-size="15" font-weight="bold">${title}</text>`,
    `<text x="${(LEFT + RIGHT) / 2}" y="${HEIGHT - 12}" text-anchor="middle">${xTitle}</text>`,
  ];
  for (let log = low; log <= high; log++) {
    parts.push(`<path d="M${LEFT} ${yOf(log)}H${RIGHT}" stroke="${GRID}"/>`);
    parts.push(`<text x="${LEFT - 8}" y="${yOf(log) + 4}" text-anchor="end">${secondsText(10 ** log)}</text>`);
  }
  ticks.forEach(({ label }, heat) => {
    parts.push(`<text x="${xOf(heat)}" y="${BOTTOM + 18}" text-anchor="middle">${label}</text>`);
  });
  lines.forEach(({ name, logs }, index) => {
    const colour = COLOURS[name] ?? '#555';
    const points = logs.map((log, heat) => [xOf(heat), yOf(log)]);
    const keyY = TOP + 8 + 22 * index;
    parts.push(
      `<polyline points="${points.join(' ')}" fill="none" stroke="${colour}" stroke-width="2"/>`,
      ...points.map(([x, y]) => `<circle cx="${x}" cy="${y}" r="3" fill="${colour}"/>`),
      `<path d="M${RIGHT + 16} ${keyY}h20" stroke="${colour}" stroke-width="3"/>`,
      `<text x="${RIGHT + 42}" y="${keyY + 4}">${name}</text>`,
    );
  });
  const style = 'font-family="sans-serif" font-size="12" fill="#222"';
  const size = `width="${WIDTH}" height="${HEIGHT}" viewBox="0 0 ${WIDTH} ${HEIGHT}"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size} ${style}>\n${parts.join('\n')}\n</svg>\n`;
}

/** The yardstick rounds its time, to 0 for a few items. */
function logOf(seconds: number): number {
  return Math.log10(Math.max(seconds, 1e-4));
}

function along(value: number, from: number, to: number, start: number, end: number): number {
  return Math.round(start + ((value - from) / (to - from)) * (end - start));
}
