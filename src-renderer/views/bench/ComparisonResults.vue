<script setup lang="ts">
import BlockList from '../../components/BlockList.vue';
import ResultPane from '../../components/ResultPane.vue';
import { useLive } from '../../composables/use-live.ts';

const comparison = useLive('bench.compare', ['bench', 'receiver'], () => ({}));
</script>

<template>
  <ResultPane v-slot="{ result }" :job="comparison"><BlockList :blocks="result.blocks" /></ResultPane>
</template>
