import {
  Chart,
  LinearScale,
  LineElement,
  LogarithmicScale,
  PointElement,
  ScatterController,
  Tooltip,
  type ChartDataset,
  type ChartOptions,
  type Scale,
  type ScaleOptions,
} from 'chart.js';
import annotationPlugin, { type AnnotationOptions } from 'chartjs-plugin-annotation';
import zoomPlugin from 'chartjs-plugin-zoom';
import { scaleLinear } from 'd3-scale';
import { axisTitle, type Axis, type Figure, type Mark, type Series } from '#shared/content/figure.ts';
import { thinnedIndices } from '#shared/content/thin.ts';
import { formatNumber, formatQuantity } from '#shared/units/format.ts';
import type { Palette } from './palette.ts';

interface Point {
  x: number;
  y: number;
  name?: string;
}

export type Plot = Chart<'scatter', Point[]>;
type Dataset = ChartDataset<'scatter', Point[]>;

Chart.register(
  ScatterController,
  LineElement,
  PointElement,
  LinearScale,
  LogarithmicScale,
  Tooltip,
  annotationPlugin,
  zoomPlugin,
);
Chart.defaults.font = {
  ...Chart.defaults.font,
  family: getComputedStyle(document.body).fontFamily,
  size: 11,
};

/** More than any screen has, so that thinning never shows. */
const PIXEL_COLUMNS = 1500;

/** The points to draw between `min` and `max`: all of them, but for a long line. */
export function pointsOf(
  series: Series,
  axis: Axis,
  min = series.x[0],
  max = series.x[series.x.length - 1],
): Point[] {
  const indices =
    series.kind === 'line'
      ? thinnedIndices(series, { min, max, log: axis.log && min > 0, columns: PIXEL_COLUMNS })
      : Array.from(series.x, (_, i) => i);
  return indices.map((i) => ({ x: series.x[i], y: series.y[i], name: series.names?.[i] }));
}

export function datasetOf(figure: Figure, index: number, palette: Palette): Dataset {
  const series = figure.series[index];
  const colour = palette.series[series.colour];
  const isLine = series.kind === 'line';
  return {
    label: series.label,
    data: pointsOf(series, figure.x),
    // Later series lie on top, as in the report.
    order: -index,
    showLine: isLine,
    borderColor: colour,
    backgroundColor: series.faint ? palette.surface : colour,
    borderWidth: isLine && series.x.length < PIXEL_COLUMNS ? 1.75 : 1,
    borderDash: series.faint && isLine ? [6, 4] : [],
    pointRadius: isLine ? 0 : series.x.length > 200 ? 1.5 : 3,
    pointHoverRadius: 5,
  };
}

/** A log axis is labelled at 1, 2 and 5 while they fit, then at decades only; zoomed far in, it is nearly linear. */
function chooseLogTicks(scale: Scale): void {
  const decades = Math.log10(scale.max / scale.min);
  const leading = decades > 3.5 ? [1] : [1, 2, 5];
  scale.ticks =
    decades < 1
      ? scaleLinear([scale.min, scale.max], [0, 1])
          .ticks(6)
          .map((value) => ({ value }))
      : scale.ticks.filter(({ value }) => leading.includes(Number(value.toExponential(6).split('e')[0])));
}

function scaleOf(
  axis: Axis,
  palette: Palette,
  { stems = false, vertical = false },
): ScaleOptions<'linear' | 'logarithmic'> {
  const common = {
    min: axis.min,
    max: axis.max,
    title: { display: true, text: axisTitle(axis), color: palette.text, padding: 2 },
    grid: { color: palette.grid, tickLength: 4 },
    border: { color: palette.grid },
    ticks: {
      color: palette.text,
      maxRotation: 0,
      autoSkipPadding: vertical ? 0 : 14,
      maxTicksLimit: vertical && !axis.log ? 8 : undefined,
      includeBounds: false,
      callback: (value: string | number) => formatNumber(Number(value), 11),
    },
  };
  if (!axis.log) return { ...common, type: 'linear', grace: stems || vertical ? '4%' : 0 };
  return {
    ...common,
    type: 'logarithmic',
    afterBuildTicks: chooseLogTicks,
  };
}

function annotationOf(mark: Mark, palette: Palette): AnnotationOptions {
  const colour = palette.series[mark.colour];
  const line = { type: 'line' as const, borderColor: colour, borderWidth: 1, borderDash: [4, 3] };
  switch (mark.kind) {
    case 'vertical':
      return { ...line, scaleID: 'x', value: mark.x };
    case 'horizontal':
      return { ...line, scaleID: 'y', value: mark.y };
    case 'band':
      return {
        type: 'box',
        xMin: mark.fromX,
        xMax: mark.toX,
        backgroundColor: `${colour}22`,
        borderColor: `${colour}55`,
        borderWidth: 1,
        drawTime: 'beforeDatasetsDraw',
      };
    case 'point':
      return {
        type: 'point',
        xValue: mark.x,
        yValue: mark.y,
        radius: 4,
        backgroundColor: colour,
        borderColor: palette.surface,
      };
  }
}

export function readOut(figure: Figure, { x, y }: Point): string {
  return `${formatQuantity(x, figure.x.unit)}, ${formatQuantity(y, figure.y.unit)}`;
}

/** Fixed room for the axes, which with the layout's padding leaves a square plot on a square canvas. */
const SQUARE_MARGINS = { width: 48, height: 52, paddingTop: 0, paddingRight: 0 };

/** Ranges of one length, so that a unit is as long on both axes. */
function squareScales(figure: Figure, palette: Palette): ChartOptions<'scatter'>['scales'] {
  const [x, y] = (['x', 'y'] as const).map((axis) => {
    const values = figure.series.flatMap((series) => Array.from(series[axis])).filter(Number.isFinite);
    const min = figure[axis].min ?? values.reduce((a, b) => Math.min(a, b), 0);
    const max = figure[axis].max ?? values.reduce((a, b) => Math.max(a, b), 0);
    return { centre: (min + max) / 2, span: max - min };
  });
  const half = 0.55 * Math.max(x.span, y.span) || 1;
  const scale = (axis: Axis, centre: number): ScaleOptions<'linear' | 'logarithmic'> =>
    scaleOf({ ...axis, min: centre - half, max: centre + half }, palette, { vertical: true });
  const { width, height, paddingTop, paddingRight } = SQUARE_MARGINS;
  return {
    x: {
      ...scale(figure.x, x.centre),
      afterFit: (fitted) => Object.assign(fitted, { height, paddingRight }),
    },
    y: { ...scale(figure.y, y.centre), afterFit: (fitted) => Object.assign(fitted, { width, paddingTop }) },
  };
}

export function optionsOf(
  figure: Figure,
  palette: Palette,
  onRangeChange: () => void,
): ChartOptions<'scatter'> {
  const stems = figure.series.some(({ kind }) => kind === 'stems');
  return {
    animation: false,
    maintainAspectRatio: false,
    parsing: false,
    layout: { padding: { top: 4, right: 8 } },
    interaction: { mode: 'nearest', intersect: false },
    scales: figure.square
      ? squareScales(figure, palette)
      : {
          x: scaleOf(figure.x, palette, { stems }),
          y: scaleOf(figure.y, palette, { stems, vertical: true }),
        },
    plugins: {
      tooltip: {
        displayColors: false,
        filter: (_, i) => i < 6,
        callbacks: {
          label: ({ raw, dataset }) =>
            `${(raw as Point).name ?? dataset.label}: ${readOut(figure, raw as Point)}`,
          title: () => '',
        },
      },
      annotation: { annotations: (figure.marks ?? []).map((mark) => annotationOf(mark, palette)) },
      zoom: {
        pan: { enabled: true, modifierKey: 'shift', onPanComplete: onRangeChange },
        zoom: {
          wheel: { enabled: true, modifierKey: 'ctrl' },
          drag: {
            enabled: true,
            threshold: 6,
            maintainAspectRatio: figure.square,
            backgroundColor: `${palette.series.blue}33`,
          },
          onZoomComplete: onRangeChange,
        },
      },
    },
  };
}
