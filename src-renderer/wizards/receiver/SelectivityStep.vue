<script setup lang="ts">
import FormSection from '../../components/FormSection.vue';
import StudyField from '../../components/StudyField.vue';
import StudyTable from '../../components/StudyTable.vue';
</script>

<template>
  <p class="muted">
    All of this is optional, and does not change the threshold. A mechanism whose figures are missing is
    reported as "not assessed".
  </p>
  <FormSection
    title="Adjacent channel"
    hint="How far a signal at each offset is rejected, against the same signal on the channel."
  >
    <StudyTable
      path="receiver.selectivity"
      title="Selectivity"
      noun="selectivity point"
      :columns="['offsetKHz', 'rejectionDb']"
    />
  </FormSection>
  <FormSection
    title="Blocking"
    hint="The level of one signal, at the antenna connector, that the receiver stands at each offset."
  >
    <StudyTable
      path="receiver.blocking"
      title="Blocking levels"
      noun="blocking point"
      :columns="['offsetKHz', 'levelDbm']"
    />
  </FormSection>
  <FormSection title="Spurious responses" hint="Their frequencies follow from the mixer's local oscillator.">
    <StudyField path="receiver.imageRejectionDb" />
    <StudyField path="receiver.halfIfRejectionDb" />
    <StudyField path="receiver.ifRejectionDb" />
  </FormSection>
</template>
