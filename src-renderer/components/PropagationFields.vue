<script setup lang="ts">
import { computed } from 'vue';
import type { Path } from '#shared/errors.ts';
import { valueAt } from '#shared/study/changes.ts';
import { MODEL_FIELDS, type Propagation, type PropagationModel } from '#shared/study/propagation.ts';
import { useProject } from '../stores/project.ts';
import StudyField from './StudyField.vue';

/** The fields of one `propagation`, to go inside a FormSection. */
const { path } = defineProps<{ path: Path; shadowing?: boolean }>();
const project = useProject();
const propagation = computed(() => (valueAt(project.study, path) as Propagation | undefined) ?? {});

function setModel(model: unknown): void {
  const kept: string[] = [...MODEL_FIELDS[model as PropagationModel], 'wallLossDb', 'shadowingDb'];
  project.set(path, {
    model,
    ...Object.fromEntries(Object.entries(propagation.value).filter(([key]) => kept.includes(key))),
  });
}
</script>

<template>
  <StudyField :path="[...path, 'model']" :save="setModel" />
  <StudyField v-for="key in MODEL_FIELDS[propagation.model ?? 'free-space']" :key :path="[...path, key]" />
  <StudyField :path="[...path, 'wallLossDb']" />
  <StudyField v-if="shadowing" :path="[...path, 'shadowingDb']" />
</template>
