<script setup lang="ts">
import { Wrench } from '@lucide/vue';
import BlockList from '../../components/BlockList.vue';
import ResultPane from '../../components/ResultPane.vue';
import { useScenario } from '../../composables/use-assessment.ts';
import { useNavigation } from '../../stores/navigation.ts';

defineProps<{ tab: string }>();
const navigation = useNavigation();
const live = useScenario();
</script>

<template>
  <ResultPane v-slot="{ result: { result, blocks } }" :job="live">
    <template v-if="tab === 'verdict'">
      <BlockList :blocks="blocks.verdict" />
      <div v-if="result.verdict === 'fail' || !result.emitters.length" class="row">
        <button v-if="result.emitters.length" class="primary" @click="navigation.go('results', 'advisor')">
          <Wrench />Find a fix
        </button>
        <button v-else @click="navigation.go('scenario', 'emitters')">Add emitters</button>
      </div>
      <BlockList
        :blocks="[...blocks.mechanisms, ...blocks.warnings, ...blocks.spectrum, ...blocks.formulas]"
        paired
      />
    </template>
    <BlockList v-else :blocks="[...blocks.products, ...blocks.emitters]" paired />
  </ResultPane>
</template>
