<script setup lang="ts">
import BlockList from '../../components/BlockList.vue';
import EmptyState from '../../components/EmptyState.vue';
import ResultPane from '../../components/ResultPane.vue';
import { useNavigation } from '../../stores/navigation.ts';
import { useBench } from './bench-store.ts';

const navigation = useNavigation();
const { capture } = useBench();
</script>

<template>
  <ResultPane v-if="capture.running || capture.result || capture.failure" v-slot="{ result }" :job="capture">
    <BlockList :blocks="result.blocks" />
    <div class="row">
      <button @click="navigation.reveal(['emissions', 'traces'])">Show it in Emissions</button>
    </div>
  </ResultPane>
  <EmptyState
    v-else
    title="Nothing captured yet"
    text="A captured trace is kept in the project and listed under Emissions, where it is corrected and set against a limit."
  />
</template>
