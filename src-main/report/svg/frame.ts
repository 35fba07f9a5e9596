import { axisTitle, type Figure } from '#shared/content/figure.ts';
import { textWidth, type Box, type Point } from '#shared/content/labels.ts';
import { element, shortened, type Markup } from '../markup.ts';
import { isDrawable, rangeOf, scaleOf, ticksOf, type Range, type Tick } from './axes.ts';

export const FIGURE_WIDTH = 650;
const PLOT_HEIGHT = 196;
const SQUARE_SIDE = 360;
const [TOP, RIGHT, BOTTOM] = [8, 20, 38];

/** The plot's place in the drawing, and the way from data to it. */
export interface Frame {
  figure: Figure;
  plot: Box;
  height: number;
  xRange: Range;
  x(value: number): number;
  y(value: number): number;
  xTicks: Tick[];
  yTicks: Tick[];
}

export const rounded = (pixels: number): number => Math.round(pixels * 10) / 10;

export function pathThrough(points: Point[]): string {
  return points.map(([x, y], i) => `${i ? 'L' : 'M'}${rounded(x)} ${rounded(y)}`).join('');
}

function toSameSpan(ranges: Range[]): Range[] {
  const span = Math.max(...ranges.map(([min, max]) => max - min));
  return ranges.map(([min, max]) => [(min + max - span) / 2, (min + max + span) / 2]);
}

const widestLabel = (ticks: Tick[]): number => Math.max(0, ...ticks.map(({ label }) => textWidth(label)));

export function frameOf(figure: Figure): Frame {
  const ranges = [rangeOf(figure, 'x'), rangeOf(figure, 'y')];
  const [xRange, yRange] = figure.square ? toSameSpan(ranges) : ranges;
  const yTicks = ticksOf(figure.y, yRange, 7);
  const left = figure.square ? (FIGURE_WIDTH - SQUARE_SIDE) / 2 : Math.max(52, 28 + widestLabel(yTicks));
  const [width, height] = figure.square
    ? [SQUARE_SIDE, SQUARE_SIDE]
    : [FIGURE_WIDTH - left - RIGHT, PLOT_HEIGHT];
  const room = width / (widestLabel(ticksOf(figure.x, xRange, 10)) * 1.5 + 12);
  return {
    figure,
    plot: { left, top: TOP, width, height },
    height: TOP + height + BOTTOM,
    xRange,
    x: scaleOf(figure.x, xRange, [left, left + width]),
    y: scaleOf(figure.y, yRange, [TOP + height, TOP]),
    xTicks: ticksOf(figure.x, xRange, figure.square ? 7 : Math.max(2, Math.min(10, Math.floor(room)))),
    yTicks,
  };
}

/** Where a pair of values is drawn, or null if it cannot be. */
export function pointAt({ figure, x, y }: Frame, xValue: number, yValue: number): Point | null {
  return isDrawable(xValue, figure.x) && isDrawable(yValue, figure.y) ? [x(xValue), y(yValue)] : null;
}

export function isInside({ left, top, width, height }: Box, [x, y]: Point): boolean {
  return x > left - 0.5 && x < left + width + 0.5 && y > top - 0.5 && y < top + height + 0.5;
}

export function drawAxes({ figure, plot, x, y, xTicks, yTicks }: Frame): Markup {
  const { left, top, width, height } = plot;
  const grid = (named: boolean): string =>
    [
      ...xTicks
        .filter(({ label }) => !!label === named)
        .map(({ value }) => `M${rounded(x(value))} ${top}v${height}`),
      ...yTicks
        .filter(({ label }) => !!label === named)
        .map(({ value }) => `M${left} ${rounded(y(value))}h${width}`),
    ].join('');
  const text = (label: string, [atX, atY]: Point, more = {}): Markup | '' =>
    label && element('text', { x: rounded(atX), y: rounded(atY), ...more }, label);
  const yTitleX = left - widestLabel(yTicks) - 15;
  return element(
    'g',
    { fill: '#384252', 'text-anchor': 'middle' },
    element('path', { d: grid(false), stroke: '#eef1f5', 'stroke-width': 0.6 }),
    element('path', { d: grid(true), stroke: '#d9dee6', 'stroke-width': 0.6 }),
    element('rect', { x: left, y: top, width, height, fill: 'none', stroke: '#7b8594', 'stroke-width': 0.8 }),
    xTicks.map(({ value, label }) => text(label, [x(value), top + height + 14])),
    yTicks.map(({ value, label }) => text(label, [left - 5, y(value) + 3.5], { 'text-anchor': 'end' })),
    text(shortened(axisTitle(figure.x), 100), [left + width / 2, top + height + 31]),
    text(shortened(axisTitle(figure.y), 52), [-(top + height / 2), yTitleX], { transform: 'rotate(-90)' }),
  );
}
