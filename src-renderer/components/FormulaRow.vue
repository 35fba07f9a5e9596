<script setup lang="ts">
import { ChevronRight } from '@lucide/vue';
import { computed, ref } from 'vue';
import type { Formula } from '#shared/content/blocks.ts';
import { formatSigned, formatValue } from '#shared/units/format.ts';
import MathText from './MathText.vue';
import NoticeBox from './NoticeBox.vue';

const { formula } = defineProps<{ formula: Formula }>();
const open = ref(false);
const tone = computed(() =>
  formula.margin && formula.value !== null ? (formula.value < 0 ? 'bad' : 'good') : '',
);
</script>

<template>
  <div class="formula">
    <details @toggle="open = $event.newState === 'open'">
      <summary>
        <ChevronRight />
        <span class="name">{{ formula.label }}</span>
        <b :class="tone">{{
          formula.margin ? formatSigned(formula.value) : formatValue(formula.value, formula.unit)
        }}</b>
        <span class="unit muted">{{ formula.value === null ? '' : formula.unit }}</span>
      </summary>
      <div v-if="open" class="working">
        <MathText :tex="formula.symbols" />
        <MathText :tex="formula.numbers" />
        <p class="muted small">{{ formula.source }}</p>
      </div>
    </details>
    <NoticeBox v-if="formula.warning" tone="warning">{{ formula.warning }}</NoticeBox>
  </div>
</template>

<style scoped>
.formula + .formula {
  border-top: 1px solid var(--border);
}
summary {
  display: flex;
  align-items: baseline;
  gap: 6px;
  padding: 5px 8px;
  list-style: none;
}
summary:hover {
  background: var(--raised);
}
summary svg {
  align-self: center;
  color: var(--muted);
}
[open] > summary svg {
  rotate: 90deg;
}
.name {
  flex: 1;
  min-width: 0;
}
b {
  font-variant-numeric: tabular-nums;
  font-weight: 600;
}
.unit {
  width: 52px;
  font-size: 12px;
}
.working {
  display: grid;
  gap: 4px;
  padding: 2px 12px 10px 29px;
  overflow-x: auto;
}
.notice {
  margin: 0 8px 8px 29px;
}
</style>
