<script setup lang="ts">
import { computed } from 'vue';
import type { Colour, Series } from '#shared/content/figure.ts';

/** Outside the canvas, so that many series do not squeeze the plot, and the keyboard reaches them. */
const { series } = defineProps<{ series: Series[]; colours: Record<Colour, string>; hidden: Set<string> }>();
defineEmits<{ toggle: [label: string] }>();

const entries = computed(() =>
  series.filter(({ label }, i) => label && series.findIndex((other) => other.label === label) === i),
);
</script>

<template>
  <div class="legend" role="group" aria-label="Series">
    <button
      v-for="{ label, kind, colour, faint } in entries"
      :key="label"
      class="quiet muted"
      role="switch"
      :aria-checked="!hidden.has(label)"
      title="Show or hide"
      @click="$emit('toggle', label)"
    >
      <svg
        viewBox="0 0 16 8"
        :stroke="colours[colour]"
        :fill="faint ? 'none' : colours[colour]"
        aria-hidden="true"
      >
        <path
          v-if="kind === 'line'"
          d="M0 4H16"
          stroke-width="2"
          :stroke-dasharray="faint ? '4 2' : undefined"
        />
        <circle v-else cx="8" cy="4" r="3" />
      </svg>
      <span class="truncate">{{ label }}</span>
    </button>
  </div>
</template>

<style scoped>
.legend {
  display: flex;
  flex-wrap: wrap;
  justify-content: center;
  margin-bottom: 2px;
}
button {
  gap: 4px;
  max-width: 100%;
  min-height: 20px;
  padding: 0 5px;
  font-size: 11px;
  font-weight: 400;
}
[aria-checked='false'] {
  text-decoration: line-through;
}
svg {
  flex: none;
  width: 16px;
}
</style>
