<script setup lang="ts">
import BlockList from '../../components/BlockList.vue';
import ResultPane from '../../components/ResultPane.vue';
import { useLive } from '../../composables/use-live.ts';
import { RUN_PARTS } from './run-store.ts';

/** What a run would take in, or why it would be refused. */
const check = useLive('statistics.check', RUN_PARTS, () => ({}));
</script>

<template>
  <ResultPane v-slot="{ result }" :job="check">
    <BlockList :blocks="result.blocks" />
    <slot />
  </ResultPane>
</template>
