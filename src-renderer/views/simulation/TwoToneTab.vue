<script setup lang="ts">
import BlockList from '../../components/BlockList.vue';
import FormSection from '../../components/FormSection.vue';
import ResultPane from '../../components/ResultPane.vue';
import StudyField from '../../components/StudyField.vue';
import { useLive } from '../../composables/use-live.ts';
import { useNavigation } from '../../stores/navigation.ts';
import { useProject } from '../../stores/project.ts';

const project = useProject();
const navigation = useNavigation();
const sweep = useLive('simulation.twoTone', ['receiver', 'simulation'], () => ({}));
</script>

<template>
  <ResultPane v-slot="{ result }" :job="sweep"><BlockList :blocks="result.blocks" paired /></ResultPane>
  <div v-if="project.study.receiver" class="card">
    <FormSection title="Sweep">
      <template #actions>
        <button class="link" @click="navigation.go('receiver', 'chain')">Edit the stages and the AGC</button>
      </template>
      <StudyField path="receiver.toneOffsetKHz" />
      <StudyField path="simulation.sweepPoints" />
    </FormSection>
  </div>
</template>
