import { scaleLinear, scaleLog } from 'd3-scale';
import type { Axis, Figure, Mark, Series } from '#shared/content/figure.ts';
import { formatExact, formatFixed } from '#shared/units/format.ts';

export type Range = [min: number, max: number];

export interface Tick {
  value: number;
  /** Empty for a grid line alone. */
  label: string;
}

export const isDrawable = (value: number, { log }: Axis): boolean =>
  Number.isFinite(value) && (!log || value > 0);

function markedValues(marks: Mark[], direction: 'x' | 'y'): number[] {
  return marks.flatMap((mark) => {
    if (direction === 'x') return 'x' in mark ? mark.x : [];
    return 'y' in mark ? mark.y : [];
  });
}

function extent(lists: ArrayLike<number>[], axis: Axis): Range | null {
  let [min, max] = [Infinity, -Infinity];
  for (const list of lists)
    for (let i = 0; i < list.length; i++) {
      if (!isDrawable(list[i], axis)) continue;
      min = Math.min(min, list[i]);
      max = Math.max(max, list[i]);
    }
  return min <= max ? [min, max] : null;
}

function widened([min, max]: Range, share: number, log?: boolean): Range {
  if (log) {
    const factor = max > min ? (max / min) ** share : 2;
    return [min / factor, max * factor];
  }
  const room = max > min ? (max - min) * share : 1;
  return [min === 0 && max > 0 ? 0 : min - room, max + room];
}

/** Lines and bands run from edge to edge. A point, a stem or a rule would be half hidden there, so it gets room. */
function fittedRange(figure: Figure, direction: 'x' | 'y'): Range {
  const axis = figure[direction];
  const { series, marks = [] } = figure;
  const runsToEdge = ({ kind }: Series): boolean => kind === 'line' && direction === 'x';
  const flush = [
    ...series.filter(runsToEdge).map(({ x }) => x),
    ...marks.flatMap((mark) => (mark.kind === 'band' && direction === 'x' ? [[mark.fromX, mark.toX]] : [])),
  ];
  const inset = [
    ...series.filter((each) => !runsToEdge(each)).map((each) => each[direction]),
    markedValues(marks, direction),
  ];
  const whole = extent([...flush, ...inset], axis) ?? [1, 10];
  const inner = extent(inset, axis);
  const [low, high] = widened(whole, 0.04, axis.log);
  if (whole[0] === whole[1]) return [low, high];
  return [inner?.[0] === whole[0] ? low : whole[0], inner?.[1] === whole[1] ? high : whole[1]];
}

/** The axis's own ends, or else room for every series and mark. */
export function rangeOf(figure: Figure, direction: 'x' | 'y'): Range {
  const axis = figure[direction];
  let [min, max] = fittedRange(figure, direction);
  if (direction === 'y' && !axis.log) [min, max] = scaleLinear([min, max], [0, 1]).nice(8).domain();
  if (axis.min !== undefined && isDrawable(axis.min, axis)) min = axis.min;
  if (axis.max !== undefined && isDrawable(axis.max, axis)) max = axis.max;
  if (min < max) return [min, max];
  // All the data lies beyond the one end that was given.
  return widened(axis.max === undefined ? [min, min] : [max, max], 0, axis.log);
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
      // A scan from 30 MHz should say so.
      const opens = digit <= 3 && decades <= 3 && value <= min * 1.01;
      const named = opens || (labelled.includes(digit) && power % stride === 0);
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
