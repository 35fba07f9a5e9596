<script setup lang="ts">
import FormSection from '../../components/FormSection.vue';
import StudyField from '../../components/StudyField.vue';
import { useProject } from '../../stores/project.ts';
import RulePicker from '../../views/compliance/RulePicker.vue';
import TestLevelNotice from './TestLevelNotice.vue';

const project = useProject();
</script>

<template>
  <FormSection
    title="Two-tone threshold"
    hint="The field strength of two equal tones whose third-order product just breaks the channel."
  >
    <StudyField path="receiver.toneOffsetKHz" />
    <StudyField path="receiver.wantedDbm" />
    <TestLevelNotice />
  </FormSection>
  <FormSection
    title="When reception counts as broken"
    hint="C is the wanted signal, I the interference and N the receiver's noise."
  >
    <StudyField
      path="receiver.criterion.kind"
      :save="(kind) => project.set('receiver.criterion', { kind })"
    />
    <StudyField
      v-if="['i/n', 'desensitisation'].includes(project.study.receiver?.criterion?.kind ?? '')"
      path="receiver.criterion.limitDb"
      hint=""
    />
    <StudyField v-else path="receiver.requiredSirDb" hint="" />
  </FormSection>
  <FormSection
    title="Against an emission limit"
    hint="The threshold is a field at the receiver; a limit is a field at a set distance from the device. Free space links the two."
  >
    <RulePicker path="assessment.rule" />
    <StudyField path="assessment.separationM" />
  </FormSection>
</template>
