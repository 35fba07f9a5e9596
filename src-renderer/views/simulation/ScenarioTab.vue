<script setup lang="ts">
import { Play } from '@lucide/vue';
import { watch } from 'vue';
import BlockList from '../../components/BlockList.vue';
import EmptyState from '../../components/EmptyState.vue';
import FailureNotice from '../../components/FailureNotice.vue';
import FormSection from '../../components/FormSection.vue';
import JobProgress from '../../components/JobProgress.vue';
import ResultPane from '../../components/ResultPane.vue';
import StudyField from '../../components/StudyField.vue';
import { useLive } from '../../composables/use-live.ts';
import { useNavigation } from '../../stores/navigation.ts';
import { useProject } from '../../stores/project.ts';
import { useScenarioRun } from './scenario-run.ts';

const project = useProject();
const navigation = useNavigation();
const scenario = useScenarioRun();
const stored = useLive('simulation.storedScenario', ['receiver', 'emitters', 'simulation'], () => ({}));

watch(() => scenario.job.result, stored.refresh);
</script>

<template>
  <EmptyState
    v-if="!project.study.emitters?.length"
    title="There are no emitters to simulate"
    text="The scenario's own emitters, each with its modulation, are passed through the receiver as waveforms."
  >
    <button @click="navigation.go('scenario', 'emitters')">Add emitters</button>
  </EmptyState>
  <div v-else class="columns narrow">
    <div class="stack card">
      <FormSection title="Run">
        <StudyField
          v-for="key in ['seed', 'spanMHz', 'records', 'runForReport']"
          :key
          :path="['simulation', key]"
        />
      </FormSection>
      <button class="primary" :disabled="project.unreadEntries.size > 0" @click="scenario.start">
        <Play />Run the scenario
      </button>
    </div>
    <div class="stack" :aria-busy="scenario.job.running">
      <JobProgress :job="scenario.job" />
      <FailureNotice v-if="scenario.job.failure && !scenario.job.running" :failure="scenario.job.failure" />
      <ResultPane v-slot="{ result }" :job="stored">
        <BlockList v-if="result.run" :blocks="result.run.blocks" />
        <EmptyState
          v-else-if="!scenario.job.running"
          :title="result.stale ? 'The last run is out of date' : 'The scenario has not been simulated'"
          :text="
            result.stale
              ? 'The receiver, the emitters or the settings have changed since. Run it again.'
              : 'A run shows the interference in the channel, spectral regrowth and the loss of gain, beside the calculation.'
          "
        />
      </ResultPane>
    </div>
  </div>
</template>
