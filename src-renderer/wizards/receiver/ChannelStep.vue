<script setup lang="ts">
import { Library } from '@lucide/vue';
import { ref } from 'vue';
import FormSection from '../../components/FormSection.vue';
import StudyField from '../../components/StudyField.vue';
import { useMessages } from '../../stores/messages.ts';
import { useProject } from '../../stores/project.ts';
import LibraryDialog from '../library/LibraryDialog.vue';

const project = useProject();
const messages = useMessages();
const choosing = ref(false);

function adopt(receiver: { name?: string }): void {
  if (project.study.receiver)
    messages.inform(`The receiver is now "${receiver.name}". Undo brings back the previous one.`);
  project.set('receiver', receiver);
}
</script>

<template>
  <FormSection title="Receiver" hint="The victim: the receiver that nearby devices may disturb.">
    <template #actions>
      <button @click="choosing = true"><Library />Presets and library…</button>
    </template>
    <StudyField path="receiver.name" wide />
  </FormSection>
  <FormSection
    title="Channel"
    hint="Fields take units as you would write them: 0.881 GHz, 30k, −5.5 dBm, 1 uV."
  >
    <StudyField path="receiver.frequencyMHz" />
    <StudyField path="receiver.bandwidthKHz" />
    <StudyField path="receiver.antennaGainDbi" />
    <StudyField path="receiver.requiredSirDb" />
    <StudyField path="receiver.wantedDbm" />
  </FormSection>
  <FormSection title="Origin of the figures">
    <StudyField path="receiver.source" />
    <StudyField path="receiver.indicative" />
    <StudyField v-if="project.study.receiver?.simulatedFigures" path="receiver.simulatedFigures" />
  </FormSection>
  <LibraryDialog v-if="choosing" shelf="receivers" @choose="adopt" @close="choosing = false" />
</template>
