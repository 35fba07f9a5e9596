<script setup lang="ts">
import FormSection from '../../components/FormSection.vue';
import StudyField from '../../components/StudyField.vue';
import { call } from '../../host/client.ts';
import { useMessages } from '../../stores/messages.ts';
import { useProject } from '../../stores/project.ts';
import { useBench } from './bench-store.ts';
import SiteChoice from './SiteChoice.vue';

const GROUPS = {
  'Path losses': ['inputLossDb', 'tone2LossDb', 'outputLossDb'],
  'Analyser and LO': ['output', 'loLevelDbm', 'rbwHz', 'attenuationDb', 'settleMs'],
};

const project = useProject();
const messages = useMessages();
const bench = useBench();

function suggest(): Promise<void> {
  return messages.attempt(async () => {
    await project.settled();
    const suggested = await call('bench.suggest', {});
    project.set('bench.run', { ...project.study.bench?.run, ...suggested });
  });
}
</script>

<template>
  <div class="row"><SiteChoice /></div>
  <FormSection title="Levels">
    <template #actions><button :disabled="bench.busy" @click="suggest">Suggest levels</button></template>
    <StudyField
      v-for="key in ['maxLevelDbm', 'stepDb', 'startDbm', 'stopDbm']"
      :key
      :path="`bench.run.${key}`"
      :disabled="bench.busy"
    />
  </FormSection>
  <FormSection v-for="(keys, title) in GROUPS" :key="title" :title>
    <StudyField v-for="key in keys" :key :path="`bench.run.${key}`" :disabled="bench.busy" />
  </FormSection>
</template>
