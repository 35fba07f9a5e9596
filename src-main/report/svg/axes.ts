import { scaleLinear, scaleLog } from 'd3-scale';
import type { Axis, Figure } from '#shared/content/figure.ts';
import { formatExact, formatFixed } from '#shared/units/format.ts';

export type Range = [min: number, max: number];

export interface Tick {
  value: number;
  /** Empty for a grid line alone. */
  label: string;
}

export const isDrawable = (value: number, { log }: Axis): boolean =>
  Number.isFinite(value) && (!log || value > 0);

function markedValues({ marks = [] }: Figure, direction: 'x' | 'y'): number[] {
  return marks.flatMap((mark) => {
    if (mark.kind === 'band') return direction === 'x' ? [mark.fromX, mark.toX] : [];
    if (direction === 'x') return 'x' in mark ? [mark.x] : [];
    return 'y' in mark ? [mark.y] : [];
  });
}

function extent(lists: ArrayLike<number>[], axis: Axis): Range {
  let [min, max] = [Infinity, -Infinity];
  for (const list of lists)
    for (let i = 0; i < list.length; i++) {
      if (!isDrawable(list[i], axis)) continue;
      min = Math.min(min, list[i]);
      max = Math.max(max, list[i]);
    }
  return min <= max ? [min, max] : [1, 10];
}

function widened([min, max]: Range, share: number, log?: boolean): Range {
  if (log) {
    const factor = max > min ? (max / min) ** share : 2;
    return [min / factor, max * factor];
  }
  const room = max > min ? (max - min) * share : 1;
  return [min === 0 && max > 0 ? 0 : min - room, max + room];
}

/** The axis's own ends, or else room for every series and mark. */
export function rangeOf(figure: Figure, direction: 'x' | 'y'): Range {
  const axis = figure[direction];
  const series = figure.series.map((each) => each[direction]);
  const marked = markedValues(figure, direction);
  const linesOnly = direction === 'x' && figure.series.every(({ kind }) => kind === 'line');
  // Lines run from edge to edge; points, stems and marks would be half hidden there.
  const found = linesOnly
    ? extent([...series, marked.length ? marksWithRoom(series, marked, axis) : []], axis)
    : extent([...series, marked], axis);
  let [min, max] = widened(found, linesOnly ? 0 : 0.05, axis.log);
  if (direction === 'y' && !axis.log) [min, max] = scaleLinear([min, max], [0, 1]).nice(8).domain();
  if (axis.min !== undefined && isDrawable(axis.min, axis)) min = axis.min;
  if (axis.max !== undefined && isDrawable(axis.max, axis)) max = axis.max;
  return min < max ? [min, max] : widened([min, min], 0, axis.log);
}

function marksWithRoom(series: ArrayLike<number>[], marked: number[], axis: Axis): Range {
  const [min, max] = extent([...series, marked], axis);
  const [low, high] = widened([min, max], 0.03, axis.log);
  return [marked.includes(min) ? low : min, marked.includes(max) ? high : max];
}

export function scaleOf({ log }: Axis, range: Range, pixels: Range): (value: number) => number {
  return log ? scaleLog(range, pixels) : scaleLinear(range, pixels);
}

function linearTicks(range: Range, count: number): Tick[] {
  const values = scaleLinear(range, [0, 1]).ticks(count);
  const step = values.length > 1 ? values[1] - values[0] : 1;
  const decimals = Math.min(12, Math.max(0, Math.ceil(-Math.log10(step) - 1e-3)));
  return values.map((value) => ({ value, label: formatFixed(value, decimals) }));
}

function logTicks([min, max]: Range, count: number): Tick[] {
  const decades = Math.log10(max / min);
  const stride = Math.ceil(decades / count);
  const labelled = decades * 3 <= count + 1 ? [1, 2, 5] : [1];
  const ticks: Tick[] = [];
  for (let power = Math.floor(Math.log10(min)); power <= Math.log10(max) + 1e-9; power++)
    for (let digit = 1; digit <= (decades > 7 ? 1 : 9); digit++) {
      const value = Number(`${digit}e${power}`);
      if (value < min * (1 - 1e-9) || value > max * (1 + 1e-9)) continue;
      const named = labelled.includes(digit) && power % stride === 0;
      ticks.push({ value, label: named ? logLabel(value) : '' });
    }
  return ticks;
}

function logLabel(value: number): string {
  return value >= 1e7 ? value.toExponential().replace('+', '') : formatExact(value);
}

/** About `count` labelled ticks. Under one decade a log axis has too few round values, so it takes linear ones. */
export function ticksOf({ log }: Axis, range: Range, count: number): Tick[] {
  return log && range[1] / range[0] >= 10 ? logTicks(range, count) : linearTicks(range, count);
}
