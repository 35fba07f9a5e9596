<script setup lang="ts">
import { computed, useId } from 'vue';
import { valueAt } from '#shared/study/changes.ts';
import { fieldAt, toPath, type Field } from '#shared/study/lookup.ts';
import StudyInput from '../../components/StudyInput.vue';
import { useProject } from '../../stores/project.ts';
import { useRules } from './use-rules.ts';

/** Chooses a rule or one of the project's limit lines for the study's field at `path`. */
const props = defineProps<{ path: string; label?: string }>();

const project = useProject();
const { names, describe } = useRules();
const id = useId();
const steps = computed(() => toPath(props.path));
const textField = computed(() => fieldAt(project.study, steps.value));
const chosen = computed(
  () => (valueAt(project.study, steps.value) as string | undefined) ?? textField.value?.fallback,
);
const field = computed((): Field | undefined => {
  if (!textField.value) return undefined;
  const { fallback } = textField.value;
  // A rule that the study names but nothing defines stays visible, so that the error about it makes sense.
  const options = chosen.value ? { [chosen.value]: chosen.value } : {};
  const all = Object.hasOwn(names.value, chosen.value ?? '') ? names.value : { ...options, ...names.value };
  return { ...textField.value, kind: 'choice', options: all, fallback: fallback && all[fallback] };
});
</script>

<template>
  <div v-if="field" class="field wide">
    <label :for="id">{{ label ?? field.label }}</label>
    <StudyInput :id :path="steps" :field :aria-describedby="`${id}-hint`" />
    <p :id="`${id}-hint`" class="hint">{{ describe(chosen) }}</p>
  </div>
</template>
