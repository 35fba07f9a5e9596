import type { Chart, Plugin } from 'chart.js';
import type { Figure, Mark } from '#shared/content/figure.ts';
import { LabelPlacer, type Point } from '#shared/content/labels.ts';
import type { Palette } from './palette.ts';

/** Tells the placer what a mark covers, and gives the places for its label: none when it is out of view. */
function placesFor(
  mark: Mark,
  { scales, chartArea }: Chart,
  placer: LabelPlacer,
): (width: number) => Point[] {
  const { left, right, top, bottom } = chartArea;
  const x = 'x' in mark ? scales.x.getPixelForValue(mark.x) : left;
  const y = 'y' in mark ? scales.y.getPixelForValue(mark.y) : top;
  if (!(x >= left && x <= right + 1 && y >= top - 1 && y <= bottom)) return () => [];
  switch (mark.kind) {
    case 'vertical':
      placer.avoid([x, top], [x, bottom]);
      return (width) => placer.besideVertical(x, width);
    case 'horizontal':
      placer.avoid([left, y], [right, y]);
      return (width) => placer.besideHorizontal(y, width);
    case 'point':
      placer.reserve([x, y]);
      return (width) => placer.aroundPoint([x, y], width);
    case 'band': {
      const from = Math.max(left, scales.x.getPixelForValue(Math.max(mark.fromX, scales.x.min)));
      const to = Math.min(right, scales.x.getPixelForValue(mark.toX));
      return (width) => (from <= to ? placer.overBand(from, to, width) : []);
    }
  }
}

function avoidSeries(chart: Chart, figure: Figure, placer: LabelPlacer): void {
  figure.series.forEach(({ kind }, index) => {
    if (!chart.isDatasetVisible(index)) return;
    chart.getDatasetMeta(index).data.forEach(({ x, y }, i, points) => {
      const from = kind === 'line' ? points[i - 1] : { x, y: kind === 'stems' ? chart.chartArea.bottom : y };
      if (from && Number.isFinite(from.y + y)) placer.avoid([from.x, from.y], [x, y]);
    });
  });
}

interface Label {
  mark: Mark;
  left: number;
  top: number;
  width: number;
  height: number;
}

const FONT_PX = 10.5;

function useLabelFont({ ctx, canvas }: Chart): void {
  ctx.font = `500 ${FONT_PX}px ${getComputedStyle(canvas).fontFamily}`;
  ctx.textAlign = 'center';
  ctx.textBaseline = 'middle';
}

function placeLabels(chart: Chart, figure: Figure): Label[] {
  // Points have the fewest places to choose from, so they choose first.
  const marks = (figure.marks ?? []).toSorted(
    (a, b) => Number(b.kind === 'point') - Number(a.kind === 'point'),
  );
  if (!marks.length) return [];
  const placer = new LabelPlacer(chart.chartArea);
  avoidSeries(chart, figure, placer);
  const places = marks.map((mark) => placesFor(mark, chart, placer));
  return marks.flatMap((mark, i) => {
    const width = chart.ctx.measureText(mark.label).width + 4;
    const box = mark.label ? placer.place(width, places[i](width)) : null;
    return box ? [{ ...box, mark }] : [];
  });
}

/** Draws what Chart.js lacks: stems, and the marks' labels where they hide least, placed as in the report. */
export function overlayPlugin(current: () => { figure: Figure; palette: Palette }): Plugin<'scatter'> {
  let labels: Label[] | null = null;
  return {
    id: 'overlay',
    afterUpdate: () => void (labels = null),
    beforeDatasetDraw({ ctx, chartArea }, { index, meta }) {
      const { figure, palette } = current();
      const series = figure.series[index];
      if (series?.kind !== 'stems') return;
      ctx.save();
      ctx.beginPath();
      for (const { x, y } of meta.data) {
        if (x < chartArea.left || x > chartArea.right || !(y < chartArea.bottom)) continue;
        ctx.moveTo(x, chartArea.bottom);
        ctx.lineTo(x, Math.max(y, chartArea.top));
      }
      ctx.strokeStyle = palette.series[series.colour];
      ctx.lineWidth = meta.data.length > 200 ? 0.75 : 1.5;
      ctx.stroke();
      ctx.restore();
    },
    afterDatasetsDraw(chart) {
      const { figure, palette } = current();
      const { ctx } = chart;
      ctx.save();
      useLabelFont(chart);
      labels ??= placeLabels(chart, figure);
      for (const { mark, left, top, width, height } of labels) {
        ctx.globalAlpha = 0.75;
        ctx.fillStyle = palette.surface;
        ctx.fillRect(left, top, width, height);
        ctx.globalAlpha = 1;
        ctx.fillStyle = palette.series[mark.colour];
        ctx.fillText(mark.label, left + width / 2, top + height / 2 + 0.5);
      }
      ctx.restore();
    },
  };
}
