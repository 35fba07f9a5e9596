<script setup lang="ts">
import { computed, useTemplateRef, watch, type ComponentPublicInstance } from 'vue';
import { formatPath, type Path } from '#shared/errors.ts';
import { valueAt } from '#shared/study/changes.ts';
import { describeMessage, describePath, type Field } from '#shared/study/lookup.ts';
import { useNavigation } from '../stores/navigation.ts';
import { useProject } from '../stores/project.ts';
import QuantityInput from './QuantityInput.vue';

/** The bare control for one field of the study. */
defineOptions({ inheritAttrs: false });
const { path, field, save } = defineProps<{
  path: Path;
  field: Field;
  hideUnit?: boolean;
  /** Its value can be replaced but not removed. */
  keepsValue?: boolean;
  /** Makes the edit, where it is more than setting this one field. */
  save?: (value: unknown, gesture?: symbol) => void;
}>();

const project = useProject();
const navigation = useNavigation();
const control = useTemplateRef<HTMLElement | ComponentPublicInstance>('control');
const value = computed(() => valueAt(project.study, path));
const name = computed(() => describePath(project.study, path));
const problem = computed(() => project.problemAt(path));
const fault = computed(() => {
  if (!problem.value || problem.value.missing) return undefined;
  return `${field.label} ${describeMessage(project.study, path, problem.value.message)}.`;
});
const placeholder = computed(
  () => field.fallback ?? (!field.optional || problem.value?.missing ? 'needed' : undefined),
);
/** The fallback is a choice of its own unless it is one of the options. */
const fallbackOption = computed(() =>
  Object.keys(field.options ?? {}).find((key) => field.options?.[key] === field.fallback),
);
let gesture = Symbol();

function set(next: unknown, typed = true): void {
  if (typed && project.takeBack(gesture, path, next)) return;
  if (save) save(next, typed ? gesture : undefined);
  else project.set(path, next, typed ? gesture : undefined);
}

const textOf = (event: Event): string | undefined => (event.target as HTMLInputElement).value || undefined;
const startGesture = (): void => void (gesture = Symbol());

watch(
  [() => navigation.target, control],
  ([target, mounted]) => {
    if (!target || !mounted || formatPath(target) !== formatPath(path)) return;
    (mounted instanceof HTMLElement ? mounted : (mounted.$el as HTMLElement).querySelector('input'))?.focus();
    navigation.target = null;
  },
  { flush: 'post' },
);
</script>

<template>
  <QuantityInput
    v-if="field.kind === 'quantity'"
    ref="control"
    :key="formatPath(path)"
    :model-value="typeof value === 'number' ? value : undefined"
    :info="{ ...field, fallback: placeholder }"
    :fault
    :hide-unit
    :name
    :keeps-value="keepsValue || typeof path.at(-1) === 'number'"
    data-study
    v-bind="$attrs"
    @focus="startGesture"
    @update:model-value="set"
  />
  <template v-else>
    <input
      v-if="field.kind === 'flag'"
      ref="control"
      type="checkbox"
      :checked="value === true"
      v-bind="$attrs"
      @change="set(value === true ? undefined : true, false)"
    />
    <select
      v-else-if="field.kind === 'choice'"
      ref="control"
      :value="value ?? fallbackOption ?? ''"
      :aria-invalid="Boolean(fault)"
      v-bind="$attrs"
      @change="set(textOf($event), false)"
    >
      <option v-if="!fallbackOption" value="" :disabled="placeholder === 'needed'">
        {{ field.fallback ?? (placeholder ? 'Choose…' : '—') }}
      </option>
      <option v-for="(label, key) in field.options" :key :value="key">{{ label }}</option>
    </select>
    <component
      :is="field.multiline ? 'textarea' : 'input'"
      v-else
      ref="control"
      :value="value ?? ''"
      :placeholder
      :type="field.kind === 'day' ? 'date' : undefined"
      :max="field.kind === 'day' ? '9999-12-31' : undefined"
      :rows="field.multiline ? 3 : undefined"
      :maxlength="field.longest"
      :aria-invalid="Boolean(fault)"
      autocomplete="off"
      data-study
      v-bind="$attrs"
      @focus="startGesture"
      @input="set(textOf($event))"
    />
    <p v-if="fault" class="error" role="alert">{{ fault }}</p>
  </template>
</template>
