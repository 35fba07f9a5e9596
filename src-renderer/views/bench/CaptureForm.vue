<script setup lang="ts">
import { captureSchema } from '#shared/study/bench.ts';
import FormSection from '../../components/FormSection.vue';
import StudyField from '../../components/StudyField.vue';
import { useProject } from '../../stores/project.ts';
import { useBench } from './bench-store.ts';
import SiteChoice from './SiteChoice.vue';

const project = useProject();
const bench = useBench();
</script>

<template>
  <div class="row"><SiteChoice /></div>
  <FormSection title="Emission trace" hint="Only the analyser is used. Its settings are changed to these.">
    <StudyField v-if="!bench.builtIn" path="bench.instruments.analyser.address" label="Analyser" wide />
    <StudyField
      v-for="(_, key) in captureSchema.shape"
      :key
      :path="`bench.capture.${key}`"
      :disabled="bench.busy"
    />
  </FormSection>
  <div class="row">
    <button
      class="primary"
      :disabled="bench.busy || project.unreadEntries.size > 0"
      @click="bench.captureTrace()"
    >
      Capture into the project
    </button>
  </div>
</template>
