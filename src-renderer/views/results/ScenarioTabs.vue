<script setup lang="ts">
import { Wrench } from '@lucide/vue';
import BlockList from '../../components/BlockList.vue';
import ResultPane from '../../components/ResultPane.vue';
import StudyField from '../../components/StudyField.vue';
import { useScenario } from '../../composables/use-assessment.ts';
import { useNavigation } from '../../stores/navigation.ts';

defineProps<{ tab: string }>();
const navigation = useNavigation();
const live = useScenario();
</script>

<template>
  <div v-if="tab === 'products'" class="fields"><StudyField path="assessment.listedProducts" hint="" /></div>
  <ResultPane v-slot="{ result: { result, blocks } }" :job="live">
    <template v-if="tab === 'verdict'">
      <div class="columns">
        <div class="stack">
          <BlockList :blocks="blocks.verdict.filter(({ kind }) => kind !== 'facts')" />
          <div v-if="result.verdict !== 'pass'" class="row">
            <button v-if="!result.emitters.length" @click="navigation.go('scenario', 'emitters')">
              Add emitters
            </button>
            <button
              v-else-if="result.verdict === 'fail'"
              class="primary"
              @click="navigation.go('results', 'advisor')"
            >
              <Wrench />Find a fix
            </button>
            <template v-else>
              <button @click="navigation.go('receiver', 'selectivity')">
                Enter selectivity and blocking
              </button>
              <button @click="navigation.go('scenario', 'paths')">Enter unwanted emissions</button>
            </template>
          </div>
        </div>
        <BlockList :blocks="blocks.verdict.filter(({ kind }) => kind === 'facts')" />
      </div>
      <BlockList
        :blocks="[...blocks.mechanisms, ...blocks.warnings, ...blocks.spectrum, ...blocks.formulas]"
        paired
      />
    </template>
    <BlockList v-else :blocks="[...blocks.products, ...blocks.emitters]" paired />
  </ResultPane>
</template>
