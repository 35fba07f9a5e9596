import {
  Chart,
  Legend,
  LinearScale,
  LineElement,
  LogarithmicScale,
  PointElement,
  ScatterController,
  Tooltip,
  type ChartDataset,
  type ChartOptions,
  type Plugin,
  type Scale,
  type ScaleOptions,
} from 'chart.js';
import annotationPlugin, { type AnnotationOptions } from 'chartjs-plugin-annotation';
import zoomPlugin from 'chartjs-plugin-zoom';
import {
  axisTitle,
  PRINT_COLOURS,
  type Axis,
  type Colour,
  type Figure,
  type Mark,
  type Series,
} from '#shared/content/figure.ts';
import { thinnedIndices } from '#shared/content/thin.ts';
import { formatNumber, formatQuantity } from '#shared/units/format.ts';

interface Point {
  x: number;
  y: number;
  name?: string;
}

export type Plot = Chart<'scatter', Point[]>;
type Dataset = ChartDataset<'scatter', Point[]> & { stems: boolean };

export interface Palette {
  series: Record<Colour, string>;
  text: string;
  grid: string;
  surface: string;
}

const DARK_COLOURS: Record<Colour, string> = {
  blue: '#74aaf7',
  orange: '#f2a44e',
  green: '#63cf94',
  red: '#ff7b75',
  purple: '#bb9af5',
  teal: '#4fcbd6',
  grey: '#9da9bb',
};

export function currentPalette(dark: boolean): Palette {
  const token = (name: string): string => getComputedStyle(document.documentElement).getPropertyValue(name);
  return {
    series: dark ? DARK_COLOURS : PRINT_COLOURS,
    text: token('--muted'),
    grid: token('--border'),
    surface: token('--surface'),
  };
}

const stemsPlugin: Plugin<'scatter'> = {
  id: 'stems',
  beforeDatasetDraw({ ctx, chartArea, data }, { index, meta }) {
    const dataset = data.datasets[index] as Dataset;
    if (!dataset.stems) return;
    ctx.save();
    ctx.beginPath();
    for (const { x, y } of meta.data) {
      if (x < chartArea.left || x > chartArea.right || !(y < chartArea.bottom)) continue;
      ctx.moveTo(x, chartArea.bottom);
      ctx.lineTo(x, Math.max(y, chartArea.top));
    }
    ctx.strokeStyle = dataset.borderColor as string;
    ctx.lineWidth = 1.5;
    ctx.stroke();
    ctx.restore();
  },
};

Chart.register(
  ScatterController,
  LineElement,
  PointElement,
  LinearScale,
  LogarithmicScale,
  Tooltip,
  Legend,
  annotationPlugin,
  zoomPlugin,
  stemsPlugin,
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

export function datasetOf(series: Series, axis: Axis, palette: Palette): Dataset {
  const colour = palette.series[series.colour];
  const isLine = series.kind === 'line';
  return {
    label: series.label,
    data: pointsOf(series, axis),
    stems: series.kind === 'stems',
    showLine: isLine,
    borderColor: colour,
    backgroundColor: series.faint ? palette.surface : colour,
    borderWidth: isLine && series.x.length < PIXEL_COLUMNS ? 1.75 : 1,
    borderDash: series.faint && isLine ? [6, 4] : [],
    pointStyle: isLine ? 'line' : 'circle',
    pointRadius: isLine ? 0 : series.x.length > 200 ? 1.5 : 3,
    pointHoverRadius: 5,
  };
}

/** On a log axis, label 1, 2 and 5 while they fit, then decades only; zoomed far in, every tick. */
function keepsLogTick(value: number, { min, max }: Scale): boolean {
  const decades = Math.log10(max / min);
  const leading = Number(value.toExponential(6).split('e')[0]);
  return decades < 1 || leading === 1 || (decades <= 3.5 && (leading === 2 || leading === 5));
}

function scaleOf(axis: Axis, palette: Palette, stems: boolean): ScaleOptions<'linear' | 'logarithmic'> {
  const common = {
    min: axis.min,
    max: axis.max,
    title: { display: true, text: axisTitle(axis), color: palette.text, padding: 2 },
    grid: { color: palette.grid, tickLength: 4 },
    border: { color: palette.grid },
    ticks: {
      color: palette.text,
      maxRotation: 0,
      autoSkipPadding: 14,
      includeBounds: false,
      callback: (value: string | number) => formatNumber(Number(value), 11),
    },
  };
  if (!axis.log) return { ...common, type: 'linear', grace: stems ? '5%' : 0 };
  return {
    ...common,
    type: 'logarithmic',
    afterBuildTicks: (scale) =>
      void (scale.ticks = scale.ticks.filter(({ value }) => keepsLogTick(value, scale))),
  };
}

/** Each further label of a kind sits at another place along its line, so that close marks stay readable. */
function annotationsOf(marks: Mark[], palette: Palette): AnnotationOptions[] {
  return marks.flatMap((mark, i): AnnotationOptions[] => {
    const colour = palette.series[mark.colour];
    const turn = marks.slice(0, i).filter(({ kind }) => kind === mark.kind).length;
    const text = { content: mark.label, color: colour, font: { size: 10.5, weight: 500 }, padding: 2 };
    const label = {
      ...text,
      display: Boolean(mark.label),
      backgroundColor: `color-mix(in srgb, ${palette.surface} 85%, transparent)`,
    };
    const line = { type: 'line' as const, borderColor: colour, borderWidth: 1, borderDash: [4, 3] };
    switch (mark.kind) {
      case 'vertical':
        return [
          {
            ...line,
            scaleID: 'x',
            value: mark.x,
            label: { ...label, position: `${8 + ((turn * 11) % 88)}%` },
          },
        ];
      case 'horizontal':
        return [
          {
            ...line,
            scaleID: 'y',
            value: mark.y,
            label: { ...label, position: ['start', 'end', 'center'][turn % 3] as 'start', yAdjust: -8 },
          },
        ];
      case 'band':
        return [
          {
            type: 'box',
            xMin: mark.fromX,
            xMax: mark.toX,
            backgroundColor: `${colour}22`,
            borderColor: `${colour}55`,
            borderWidth: 1,
            drawTime: 'beforeDatasetsDraw',
          },
          {
            ...line,
            borderWidth: 0,
            scaleID: 'x',
            value: (mark.fromX + mark.toX) / 2,
            label: { ...label, position: 'start' },
          },
        ];
      case 'point':
        return [
          {
            type: 'point',
            xValue: mark.x,
            yValue: mark.y,
            radius: 4,
            backgroundColor: colour,
            borderColor: palette.surface,
          },
          {
            type: 'label',
            ...label,
            xValue: mark.x,
            yValue: mark.y,
            position: ({ chart }) => ({
              x: chart.scales.x.getPixelForValue(mark.x) > chart.width / 2 ? 'end' : 'start',
              y: 'end',
            }),
            yAdjust: -6,
          },
        ];
    }
  });
}

export function readOut(figure: Figure, { x, y }: Point): string {
  return `${formatQuantity(x, figure.x.unit)}, ${formatQuantity(y, figure.y.unit)}`;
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
    scales: { x: scaleOf(figure.x, palette, stems), y: scaleOf(figure.y, palette, stems) },
    plugins: {
      legend: {
        display: figure.series.length > 1,
        position: 'bottom',
        labels: { color: palette.text, usePointStyle: true, boxHeight: 7, padding: 10 },
      },
      tooltip: {
        displayColors: false,
        filter: (_, i) => i < 6,
        callbacks: {
          label: ({ raw, dataset }) =>
            `${(raw as Point).name ?? dataset.label}: ${readOut(figure, raw as Point)}`,
          title: () => '',
        },
      },
      annotation: { annotations: annotationsOf(figure.marks ?? [], palette) },
      zoom: {
        pan: { enabled: true, modifierKey: 'shift', onPanComplete: onRangeChange },
        zoom: {
          wheel: { enabled: true, modifierKey: 'ctrl' },
          drag: { enabled: true, threshold: 6, backgroundColor: `${palette.series.blue}33` },
          onZoomComplete: onRangeChange,
        },
      },
    },
  };
}
