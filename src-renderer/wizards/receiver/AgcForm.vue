<script setup lang="ts">
import { computed } from 'vue';
import { stageName } from '#shared/study/stages.ts';
import FormSection from '../../components/FormSection.vue';
import StudyField from '../../components/StudyField.vue';
import { useProject } from '../../stores/project.ts';

const project = useProject();
const agc = computed(() => project.study.receiver?.agc);
const controlled = computed(() => {
  const index = (agc.value?.stage ?? 0) - 1;
  const stage = project.study.receiver?.stages?.[index];
  return stage ? stageName(stage, index) : 'Counted from the antenna.';
});
</script>

<template>
  <FormSection title="Automatic gain control">
    <label class="check">
      <input
        type="checkbox"
        :checked="Boolean(agc)"
        @change="project.set('receiver.agc', agc ? undefined : { stage: 1 })"
      />
      The receiver has AGC
    </label>
    <template v-if="agc">
      <StudyField path="receiver.agc.stage" :hint="controlled" />
      <StudyField path="receiver.agc.attackDbm" />
      <StudyField path="receiver.agc.rangeDb" />
    </template>
  </FormSection>
</template>
