<script setup lang="ts">
import { computed, ref } from 'vue';
import type { LimitLine } from '#shared/study/limit-lines.ts';
import FormSection from '../../components/FormSection.vue';
import StudyField from '../../components/StudyField.vue';
import StudyTable from '../../components/StudyTable.vue';
import { useProject } from '../../stores/project.ts';

const project = useProject();
const selected = ref(0);
const lines = computed(() => project.study.limitLines ?? []);
const line = computed(() => lines.value.at(selected.value));

function newLine(): Partial<LimitLine> {
  let number = 1;
  while (lines.value.some(({ id }) => id === `own-${number}`)) number++;
  return { id: `own-${number}` };
}
</script>

<template>
  <StudyTable
    v-model:selected="selected"
    path="limitLines"
    title="Own limit lines"
    noun="limit line"
    :columns="['name', { key: 'distanceM', widthPx: 100 }, { key: 'id', widthPx: 110 }]"
    :new-row="newLine"
  />
  <template v-if="line">
    <FormSection
      :title="line.name ?? 'New limit line'"
      hint="Segments may overlap, to give each detector its limit. Where two give the same detector one, the lower holds."
    >
      <template #actions>
        <button
          :disabled="!line.id || project.study.emissions?.rule === line.id"
          @click="project.set('emissions.rule', line.id)"
        >
          Judge against this line
        </button>
      </template>
      <StudyField :key="selected" :path="`limitLines.${selected}.source`" wide />
    </FormSection>
    <StudyTable
      :path="`limitLines.${selected}.segments`"
      title="Segments"
      noun="segment"
      :columns="['fromMHz', 'toMHz', 'detector', 'limitDbuvPerM', 'endDbuvPerM']"
    />
  </template>
</template>
