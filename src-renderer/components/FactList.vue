<script setup lang="ts">
import { computed } from 'vue';
import type { Fact } from '#shared/content/blocks.ts';

const { facts } = defineProps<{ facts: Fact[] }>();

/** A few short numbers are a view's headline, and are set large. */
const tiles = computed(() => {
  const parts = facts.map(({ value }) =>
    /^([+−]?\d[\d.\u202f]*|—)(?:[ \u00a0](.{1,30}?))??(?: \((.{1,30})\))?$/.exec(value),
  );
  return facts.length <= 4 && parts.every(Boolean)
    ? parts.map((part) => ({ number: part?.[1], rest: part?.[2], remark: part?.[3] }))
    : null;
});
</script>

<template>
  <dl v-if="tiles" class="tiles" :class="{ four: facts.length === 4 }">
    <div v-for="({ label }, i) in facts" :key="i" class="card">
      <dt class="muted small">{{ label }}</dt>
      <dd>
        <b>{{ tiles[i].number }}</b> <span class="muted small">{{ tiles[i].rest }}</span>
        <div v-if="tiles[i].remark" class="muted small">{{ tiles[i].remark }}</div>
      </dd>
    </div>
  </dl>
  <dl v-else class="list card">
    <template v-for="({ label, value }, i) in facts" :key="i">
      <dt class="muted">{{ label }}</dt>
      <dd>{{ value }}</dd>
    </template>
  </dl>
</template>

<style scoped>
.list {
  display: grid;
  grid-template-columns: fit-content(50%) minmax(0, 1fr);
  gap: 4px 16px;
}
.tiles {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(124px, 1fr));
  gap: 0 8px;
  margin-bottom: -8px;
}
@container (width < 540px) {
  .four {
    grid-template-columns: 1fr 1fr;
  }
}
.tiles > div {
  display: grid;
  grid-row: span 2;
  grid-template-rows: subgrid;
  margin-bottom: 8px;
  padding: 8px 10px;
  line-height: 1.3;
}
b {
  font-size: 19px;
  font-variant-numeric: tabular-nums;
  font-weight: 600;
  letter-spacing: -0.01em;
}
</style>
