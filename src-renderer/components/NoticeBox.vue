<script setup lang="ts">
import { Info, OctagonAlert, TriangleAlert } from '@lucide/vue';

const { tone = 'info' } = defineProps<{ tone?: 'info' | 'warning' | 'danger' }>();
const ICONS = { info: Info, warning: TriangleAlert, danger: OctagonAlert };
</script>

<template>
  <div class="notice" :class="tone" :role="tone === 'danger' ? 'alert' : 'note'">
    <component :is="ICONS[tone]" />
    <div><slot /></div>
  </div>
</template>

<style scoped>
.notice {
  display: flex;
  gap: 8px;
  padding: 7px 10px;
  border-radius: var(--radius);
  background: var(--accent-soft);
  font-size: 12.5px;
}
.notice > div {
  flex: 1;
  min-width: 0;
  white-space: pre-line;
}
.notice > svg {
  margin-top: 2px;
  color: var(--accent);
}
.warning {
  background: var(--warn-soft);
}
.warning > svg {
  color: var(--warn);
}
.danger {
  background: var(--bad-soft);
}
.danger > svg {
  color: var(--bad);
}
</style>
