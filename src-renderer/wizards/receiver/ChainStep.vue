<script setup lang="ts">
import { Plus, Upload } from '@lucide/vue';
import { computed, ref, watch } from 'vue';
import type { ReceiverResult } from '#shared/results/assessment.ts';
import { STAGE_KINDS, type Stage } from '#shared/study/stages.ts';
import ChoiceButtons from '../../components/ChoiceButtons.vue';
import FormSection from '../../components/FormSection.vue';
import StudyField from '../../components/StudyField.vue';
import { useMessages } from '../../stores/messages.ts';
import { useNavigation } from '../../stores/navigation.ts';
import { useProject } from '../../stores/project.ts';
import { chooseAndImport } from '../../views/imports/import-flow.ts';
import AgcForm from './AgcForm.vue';
import { withStages } from './chain-edits.ts';
import ChainDiagram from './ChainDiagram.vue';
import StageForm from './StageForm.vue';
import TestLevelNotice from './TestLevelNotice.vue';

defineProps<{ result?: ReceiverResult }>();
const project = useProject();
const navigation = useNavigation();
const messages = useMessages();
const receiver = computed(() => project.study.receiver ?? {});
const stages = computed(() => receiver.value.stages ?? []);
const chosen = ref(0);
const selected = computed({
  get: () => Math.min(chosen.value, stages.value.length - 1),
  set: (index) => (chosen.value = index),
});

const way = computed({
  get: () => (receiver.value.dataSheet ? 'dataSheet' : 'stages'),
  set(next) {
    if (next === way.value) return;
    const { stages: chain, agc, dataSheet, ...common } = receiver.value;
    if (chain ?? dataSheet?.rejectionDb)
      messages.inform('The other description was set aside. Undo brings it back.');
    project.set('receiver', next === 'dataSheet' ? { ...common, dataSheet: {} } : common);
  },
});

function add(kind: Stage['kind']): void {
  project.dropUnread();
  const at = selected.value + 1;
  const stage = kind === 'filter' ? { kind, response: { shape: 'butterworth' as const } } : { kind };
  project.edit(withStages(receiver.value, stages.value.toSpliced(at, 0, stage)));
  navigation.reveal(['receiver', 'stages', at, 'name']);
}

watch(
  () => navigation.target,
  (target) => {
    if (target?.[1] === 'stages' && typeof target[2] === 'number') selected.value = target[2];
  },
  { immediate: true },
);
</script>

<template>
  <ChoiceButtons
    v-model="way"
    label="How the receiver is known"
    :options="{ stages: 'Stage by stage', dataSheet: 'From its data sheet' }"
  />
  <FormSection
    v-if="way === 'dataSheet'"
    title="Data sheet"
    hint="The two-tone test gives the intercept, and the sensitivity gives the noise."
  >
    <StudyField path="receiver.dataSheet.sensitivityDbm" />
    <StudyField path="receiver.dataSheet.rejectionDb" />
    <StudyField path="receiver.dataSheet.wantedAboveSensitivityDb" />
    <StudyField path="receiver.toneOffsetKHz" hint="Of the nearer signal in that test." />
    <StudyField path="receiver.dataSheet.loMHz" />
    <StudyField path="receiver.wantedDbm" hint="The level that you assess the receiver at." />
    <TestLevelNotice />
  </FormSection>
  <template v-else>
    <ChainDiagram v-if="stages.length" v-model="selected" :stages :result />
    <p v-else class="muted">
      Add the stages in order from the antenna. A front-end chip with one set of figures is one amplifier, or
      one mixer if it converts.
    </p>
    <div class="row add" role="group" aria-label="Add a stage">
      <button
        v-for="(label, kind) in STAGE_KINDS"
        :key="kind"
        :aria-label="`Add ${label.toLowerCase()}`"
        @click="add(kind)"
      >
        <Plus />{{ label }}
      </button>
      <button
        title="A filter, cable or amplifier from a Touchstone file"
        @click="messages.attempt(() => chooseAndImport('stage'))"
      >
        <Upload />.s2p…
      </button>
    </div>
    <template v-if="stages.length">
      <StageForm :key="selected" v-model:index="selected" />
      <AgcForm />
    </template>
  </template>
</template>

<style scoped>
.add {
  gap: 5px;
}
.add button {
  gap: 3px;
  padding: 0 8px 0 5px;
}
</style>
