<script setup lang="ts">
import { computed, useId } from 'vue';
import type { Path } from '#shared/errors.ts';
import { fieldAt, toPath } from '#shared/study/lookup.ts';
import { useProject } from '../stores/project.ts';
import StudyInput from './StudyInput.vue';

/** One field of the study, with the label, unit, range and hint that its schema gives. */
const props = defineProps<{
  path: Path | string;
  label?: string;
  /** Replaces the schema's hint; an empty one hides it. */
  hint?: string;
  /** Takes the form's whole width. */
  wide?: boolean;
  disabled?: boolean;
  keepsValue?: boolean;
  save?: (value: unknown, gesture?: symbol) => void;
}>();

const project = useProject();
const id = useId();
const steps = computed(() => toPath(props.path));
const field = computed(() => fieldAt(project.study, steps.value));
const shownHint = computed(() => props.hint ?? field.value?.hint);
</script>

<template>
  <div v-if="field" class="field" :class="{ wide: wide || field.multiline || field.kind === 'flag' }">
    <label v-if="field.kind === 'flag'" class="check">
      <StudyInput :path="steps" :field :disabled :save />{{ label ?? field.label }}
    </label>
    <template v-else>
      <label :for="id">{{ label ?? field.label }}</label>
      <StudyInput
        :id
        :path="steps"
        :field
        :disabled
        :save
        :keeps-value
        :aria-describedby="shownHint ? `${id}-hint` : undefined"
      />
    </template>
    <p v-if="shownHint" :id="`${id}-hint`" class="hint">{{ shownHint }}</p>
  </div>
</template>
