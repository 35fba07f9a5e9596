<script setup lang="ts">
import BlockList from '../../components/BlockList.vue';
import ResultPane from '../../components/ResultPane.vue';
import { useReceiver } from '../../composables/use-assessment.ts';

const live = useReceiver();
</script>

<template>
  <ResultPane v-slot="{ result: { blocks } }" :job="live">
    <BlockList :blocks="blocks.summary" />
    <div class="columns">
      <BlockList :blocks="blocks.threshold" />
      <BlockList :blocks="[...blocks.protection, ...blocks.published]" />
    </div>
  </ResultPane>
</template>
