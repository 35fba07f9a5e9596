<script setup lang="ts">
import { FileOutput } from '@lucide/vue';
import { NETLIST_EXTENSIONS } from '#shared/api/simulation.ts';
import { fileNameFrom } from '#shared/file-name.ts';
import ViewLayout from '../../components/ViewLayout.vue';
import { call } from '../../host/client.ts';
import { chooseSavePath } from '../../host/files.ts';
import { useMessages } from '../../stores/messages.ts';
import { useProject } from '../../stores/project.ts';
import ScenarioTab from './ScenarioTab.vue';
import SpectrumTab from './SpectrumTab.vue';
import TwoToneTab from './TwoToneTab.vue';

const STEPS = [
  { id: 'two-tone', label: 'Two-tone sweep' },
  { id: 'spectrum', label: 'Spectrum' },
  { id: 'scenario', label: 'Scenario' },
];

const project = useProject();
const messages = useMessages();

async function exportNetlist(): Promise<void> {
  const path = await chooseSavePath({
    title: 'Export the SPICE netlist',
    suggestedName: fileNameFrom(project.study.title ?? 'Receiver'),
    extensions: NETLIST_EXTENSIONS,
  });
  if (!path) return;
  await project.settled();
  await call('simulation.saveNetlist', { path });
  messages.inform(`Exported to ${path}`);
}
</script>

<template>
  <ViewLayout view="simulation" title="Simulation" :steps="STEPS" help="simulation">
    <template #actions>
      <button
        :disabled="!project.study.receiver || project.problemsIn('receiver').length > 0"
        @click="messages.attempt(exportNetlist)"
      >
        <FileOutput />Export SPICE netlist
      </button>
    </template>
    <template #results="{ step }">
      <TwoToneTab v-if="step === 'two-tone'" />
      <SpectrumTab v-else-if="step === 'spectrum'" />
      <ScenarioTab v-else />
    </template>
  </ViewLayout>
</template>
