import { PRINT_COLOURS, type Series } from '#shared/content/figure.ts';
import { thinnedIndices } from '#shared/content/thin.ts';
import type { LabelPlacer, Point } from '#shared/content/labels.ts';
import { element, type Attributes, type Markup } from '../markup.ts';
import { isInside, pathThrough, pointAt, rounded, type Frame } from './frame.ts';

/** Beyond this many, markers are drawn small and stems have no heads. */
const CROWD = 150;

interface DrawnSeries {
  markup: Markup;
  /** The points that have names of their own. */
  named: { name: string; at: Point }[];
}

export function lineStyle({ colour, faint }: Pick<Series, 'colour' | 'faint'>, width = 1.5): Attributes {
  return {
    fill: 'none',
    stroke: PRINT_COLOURS[colour],
    'stroke-width': width,
    'stroke-linejoin': 'round',
    'stroke-dasharray': faint && '5 3',
  };
}

/** All markers as one path, which keeps thousands of them small in the file. */
export function markers(
  points: Point[],
  { colour, faint }: Pick<Series, 'colour' | 'faint'>,
  radius = 2.6,
): Markup {
  const arcs = `a${radius} ${radius} 0 1 0 ${2 * radius} 0a${radius} ${radius} 0 1 0 ${-2 * radius} 0`;
  return element('path', {
    d: points.map(([x, y]) => `M${rounded(x - radius)} ${rounded(y)}${arcs}`).join(''),
    fill: faint ? 'white' : PRINT_COLOURS[colour],
    stroke: PRINT_COLOURS[colour],
  });
}

function drawLine(series: Series, frame: Frame, placer: LabelPlacer): DrawnSeries {
  const [min, max] = frame.xRange;
  const columns = Math.round(frame.plot.width * 2);
  const indices = thinnedIndices(series, { min, max, log: frame.figure.x.log, columns });
  const runs: Point[][] = [[]];
  for (const i of indices) {
    const point = pointAt(frame, series.x[i], series.y[i]);
    const run = runs[runs.length - 1];
    if (point) {
      placer.avoid(run.at(-1) ?? point, point);
      run.push(point);
    } else if (run.length) runs.push([]);
  }
  const style = lineStyle(series, indices.length > frame.plot.width ? 0.7 : 1.5);
  // A point between two gaps has no line to show it.
  const lone = runs.filter((run) => run.length === 1).flat();
  const path = element('path', { d: runs.map(pathThrough).join(''), ...style });
  return { markup: element('g', {}, path, lone.length > 0 && markers(lone, series, 1)), named: [] };
}

/** The points that can be told apart on paper: one to a pixel, and of the stems in one column the tallest. */
function visiblePoints(series: Series, frame: Frame): { at: Point; name: string }[] {
  const stems = series.kind === 'stems';
  const kept = new Map<number, { at: Point; name: string }>();
  for (let i = 0; i < series.x.length; i++) {
    const at = pointAt(frame, series.x[i], series.y[i]);
    if (!at || !isInside(frame.plot, stems ? [at[0], Math.max(at[1], frame.plot.top)] : at)) continue;
    const byColumn = stems && series.x.length > CROWD;
    const key = Math.round(at[0]) * 1e6 + (byColumn ? 0 : Math.round(at[1]));
    if (at[1] < (kept.get(key)?.at[1] ?? Infinity)) kept.set(key, { at, name: series.names?.[i] ?? '' });
  }
  return [...kept.values()];
}

export function drawSeries(series: Series, frame: Frame, placer: LabelPlacer): DrawnSeries {
  if (series.kind === 'line') return drawLine(series, frame, placer);
  const visible = visiblePoints(series, frame);
  const points = visible.map(({ at }) => at);
  const named = visible.filter(({ name }) => name);
  const crowded = points.length > CROWD;
  const floor = frame.plot.top + frame.plot.height;
  for (const [x, y] of points) placer.avoid([x, y], [x, series.kind === 'stems' ? floor : y]);
  if (series.kind === 'points') return { markup: markers(points, series, crowded ? 1 : 2.6), named };
  const d = points.map(([x, y]) => `M${rounded(x)} ${floor}V${rounded(y)}`).join('');
  const stems = element('path', { d, ...lineStyle(series, crowded ? 0.7 : 1.5) });
  return { markup: element('g', {}, stems, !crowded && markers(points, series, 2)), named };
}
