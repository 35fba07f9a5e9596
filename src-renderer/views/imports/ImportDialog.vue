<script setup lang="ts">
import { computed, defineAsyncComponent, watch } from 'vue';
import { useProject } from '../../stores/project.ts';
import { finishImports, pendingImports } from './import-flow.ts';

const ImportPreview = defineAsyncComponent(() => import('./ImportPreview.vue'));
const project = useProject();
const pending = computed(() => pendingImports.value.at(0));

// Files that were meant for one project must not end up in the next.
watch(
  () => project.generation,
  () => finishImports(pendingImports.value.length),
  { flush: 'sync' },
);
</script>

<template>
  <ImportPreview v-if="pending" :key="pending.key" :pending :waiting="pendingImports.slice(1)" />
</template>
