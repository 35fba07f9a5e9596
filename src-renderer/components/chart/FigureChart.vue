<script setup lang="ts">
import { ArrowLeft, ArrowRight, Maximize, ZoomIn, ZoomOut } from '@lucide/vue';
import { Chart } from 'chart.js';
import { onBeforeUnmount, onMounted, reactive, ref, shallowRef, useTemplateRef, watch } from 'vue';
import { axisTitle, type Figure } from '#shared/content/figure.ts';
import { useDarkTheme } from '../../composables/use-theme.ts';
import IconButton from '../IconButton.vue';
import { datasetOf, optionsOf, pointsOf, readOut, type Plot } from './chart-config.ts';
import ChartLegend from './ChartLegend.vue';
import { overlayPlugin } from './overlay.ts';
import { currentPalette } from './palette.ts';

const { figure, heightPx = 240 } = defineProps<{ figure: Figure; heightPx?: number }>();
const canvas = useTemplateRef('canvas');
const dark = useDarkTheme();
const zoomed = ref(false);
const cursor = ref('');
const palette = shallowRef(currentPalette(dark.value));
/** The labels of the series that the user has switched off. */
const hidden = reactive(new Set<string>());
let chart: Plot | undefined;

/** Thins long lines afresh for the range in view, so that zooming in brings back their detail. */
function followRange(): void {
  if (!chart) return;
  zoomed.value = chart.isZoomedOrPanned();
  const range = zoomed.value ? [chart.scales.x.min, chart.scales.x.max] : [];
  chart.data.datasets.forEach(
    (dataset, i) => (dataset.data = pointsOf(figure.series[i], figure.x, ...range)),
  );
  chart.update();
}

type View = Record<string, { min: number; max: number }>;

/** The range in view on each axis that the user has zoomed or panned. */
function zoomedView(plot: Plot): View {
  const whole = plot.getInitialScaleBounds();
  return Object.fromEntries(
    Object.entries(plot.scales)
      .filter(([axis, { min, max }]) => min !== whole[axis]?.min || max !== whole[axis]?.max)
      .map(([axis, { min, max }]) => [axis, { min, max }]),
  );
}

/** Zooms as before, unless the new plot lies elsewhere. */
function restore(view: View): void {
  change((plot) => {
    const ranges = Object.entries(view);
    if (ranges.every(([axis, { min, max }]) => min < plot.scales[axis].max && max > plot.scales[axis].min))
      for (const [axis, range] of ranges) plot.zoomScale(axis, range, 'none');
  });
}

function draw(keepZoom: boolean): void {
  if (!canvas.value) return;
  const view = keepZoom && chart && zoomed.value ? zoomedView(chart) : undefined;
  palette.value = currentPalette(dark.value);
  const data = {
    datasets: figure.series.map(({ label }, i) => ({
      ...datasetOf(figure, i, palette.value),
      hidden: hidden.has(label),
    })),
  };
  const options = optionsOf(figure, palette.value, followRange);
  if (chart && !zoomed.value) Object.assign(chart, { data, options }).update();
  else {
    chart?.destroy();
    chart = new Chart(canvas.value, {
      type: 'scatter',
      data,
      options,
      plugins: [overlayPlugin(() => ({ figure, palette: palette.value }))],
    });
    zoomed.value = false;
    if (view) restore(view);
  }
}

function change(action: (plot: Plot) => void): void {
  if (chart) action(chart);
  followRange();
}

function toggle(label: string): void {
  if (!hidden.delete(label)) hidden.add(label);
  change((plot) =>
    plot.data.datasets.forEach((dataset) => (dataset.hidden = hidden.has(dataset.label ?? ''))),
  );
}

function track({ offsetX, offsetY }: MouseEvent): void {
  const inside = chart?.isPointInArea({ x: offsetX, y: offsetY });
  const at = (axis: string, pixel: number): number => chart?.scales[axis].getValueForPixel(pixel) ?? NaN;
  cursor.value = inside ? readOut(figure, { x: at('x', offsetX), y: at('y', offsetY) }) : '';
}

const subjectOf = ({ title, x, y }: Figure): string =>
  [title, axisTitle(x), x.log, axisTitle(y), y.log].join();

onMounted(() => draw(false));
watch([() => figure, dark], ([now], [before]) => draw(subjectOf(now) === subjectOf(before)), {
  flush: 'post',
});
onBeforeUnmount(() => chart?.destroy());
</script>

<template>
  <figure class="card">
    <div class="head">
      <b>{{ figure.title }}</b>
      <span class="push" />
      <template v-if="zoomed">
        <IconButton
          :icon="ArrowLeft"
          label="Pan left"
          tip="Pan left (or Shift and drag)"
          @click="change((plot) => plot.pan({ x: 100 }))"
        />
        <IconButton
          :icon="ArrowRight"
          label="Pan right"
          tip="Pan right (or Shift and drag)"
          @click="change((plot) => plot.pan({ x: -100 }))"
        />
      </template>
      <IconButton
        :icon="ZoomIn"
        label="Zoom in"
        tip="Zoom in (or drag a box, or Ctrl and the wheel)"
        @click="change((plot) => plot.zoom({ x: 1.5, y: figure.square ? 1.5 : 1 }))"
      />
      <IconButton
        :icon="ZoomOut"
        label="Zoom out"
        @click="change((plot) => plot.zoom({ x: 0.5, y: figure.square ? 0.5 : 1 }))"
      />
      <IconButton
        :icon="Maximize"
        label="Reset the zoom"
        :disabled="!zoomed"
        @click="change((plot) => plot.resetZoom('none'))"
      />
    </div>
    <div
      class="area"
      :class="{ square: figure.square }"
      :style="figure.square ? undefined : { height: `${heightPx}px` }"
    >
      <canvas
        ref="canvas"
        role="img"
        :aria-label="figure.title"
        @mousemove="track"
        @mouseleave="cursor = ''"
        @dblclick="change((plot) => plot.resetZoom('none'))"
      />
      <span v-if="cursor" class="cursor muted">{{ cursor }}</span>
    </div>
    <ChartLegend
      v-if="figure.series.length > 1"
      :series="figure.series"
      :colours="palette.series"
      :hidden
      @toggle="toggle"
    />
    <figcaption class="muted small">{{ figure.caption }}</figcaption>
  </figure>
</template>

<style scoped>
figure {
  min-width: 0;
  padding: 6px 8px 10px 12px;
}
.head {
  display: flex;
  align-items: center;
}
.head button {
  flex: none;
}
b {
  font-weight: 600;
}
.area {
  position: relative;
}
.square {
  max-width: 380px;
  margin: 0 auto;
  aspect-ratio: 1;
}
canvas {
  cursor: crosshair;
}
.cursor {
  position: absolute;
  right: 4px;
  bottom: 0;
  padding: 0 4px;
  background: var(--surface);
  font-size: 11px;
  font-variant-numeric: tabular-nums;
  pointer-events: none;
}
</style>
