<script setup lang="ts">
import { computed } from 'vue';
import { ROLES, type RunPlan } from '#shared/results/bench-run.ts';
import { formatQuantity } from '#shared/units/format.ts';
import { mhzFromHz } from '#shared/units/frequency.ts';

const { plan, through } = defineProps<{ plan: RunPlan; through?: boolean }>();

const mhz = (frequencyHz: number): string => formatQuantity(mhzFromHz(frequencyHz), 'MHz');
const lo = computed(() => (through ? null : plan.lo));
const device = computed(() => (through ? 'Through' : plan.frontEndOnly ? 'Front end' : 'Receiver'));
const atIf = computed(() => !through && plan.outputHz !== plan.channelHz);

const boxes = computed(() => [
  { x: 1, y: 4, width: 124, name: ROLES.tone1, detail: mhz(plan.tonesHz[0]) },
  { x: 1, y: 68, width: 124, name: ROLES.tone2, detail: mhz(plan.tonesHz[1]) },
  { x: 160, y: 36, width: 90, name: 'Combiner', detail: 'isolated ports' },
  {
    x: 320,
    y: 36,
    width: 104,
    name: device.value,
    detail: through ? 'no device' : 'under test',
    device: true,
  },
  {
    x: 494,
    y: 36,
    width: 124,
    name: ROLES.analyser,
    detail: `${atIf.value ? 'IF' : 'RF'}, ${mhz(atIf.value ? plan.outputHz : plan.channelHz)}`,
  },
  ...(lo.value ? [{ x: 310, y: 104, width: 124, name: ROLES.lo, detail: mhz(lo.value.frequencyHz) }] : []),
]);
</script>

<template>
  <svg
    :viewBox="`0 0 620 ${lo ? 150 : 114}`"
    role="img"
    :aria-label="`Wiring: ${boxes.map(({ name }) => name).join(', ')}`"
  >
    <path d="M125 25h17v24h18M125 89h17v-24h18M250 57h70m-7-4 7 4-7 4M424 57h70m-7-4 7 4-7 4" />
    <path v-if="lo" d="M372 104v-26m-4 7 4-7 4 7" />
    <text x="285" y="48" class="detail">{{ formatQuantity(plan.inputLossDb, 'dB') }}</text>
    <text x="459" y="48" class="detail">{{ formatQuantity(plan.outputLossDb, 'dB') }}</text>
    <g v-for="box in boxes" :key="box.name" :transform="`translate(${box.x} ${box.y})`">
      <rect :width="box.width" height="42" rx="5" :class="{ device: box.device }" />
      <text :x="box.width / 2" y="18">{{ box.name }}</text>
      <text :x="box.width / 2" y="33" class="detail">{{ box.detail }}</text>
    </g>
  </svg>
</template>

<style scoped>
svg {
  flex: none;
  width: 100%;
  max-width: 620px;
}
path,
rect {
  fill: none;
  stroke: var(--muted);
}
rect.device {
  stroke: var(--accent);
  stroke-width: 2;
}
text {
  fill: currentColor;
  font-size: 12px;
  text-anchor: middle;
}
.detail {
  fill: var(--muted);
  font-size: 11px;
}
</style>
