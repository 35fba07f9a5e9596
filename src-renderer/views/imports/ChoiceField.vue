<script setup lang="ts">
import { computed, useId } from 'vue';
import { importChoicesSchema } from '#shared/api/imports.ts';
import type { Control } from '#shared/results/imports.ts';
import { fieldInfo, type FieldInfo } from '#shared/study/fields.ts';
import QuantityInput from '../../components/QuantityInput.vue';

/** One choice of an import. Until the user makes it, it shows what was found in the file. */
const { control, asked } = defineProps<{ control: Control; asked: boolean }>();
const model = defineModel<string | number | boolean>();
const id = useId();

const info = computed(() => fieldInfo.get(importChoicesSchema.shape[control.choice].unwrap()) as FieldInfo);
const options = computed(() => control.options ?? (info.value.options && Object.entries(info.value.options)));
/** What was found may be one of the options, by its value or its label, or something besides them. */
const foundOption = computed(() =>
  options.value?.find((option) => option.map(String).includes(String(control.found))),
);
const isWide = computed(() => options.value?.some(([, label]) => label.length > 20));

function select({ target }: Event): void {
  const value = options.value?.find(
    ([option]) => String(option) === (target as HTMLSelectElement).value,
  )?.[0];
  model.value = value;
}
</script>

<template>
  <label v-if="typeof control.found === 'boolean'" class="check">
    <input
      type="checkbox"
      :checked="Boolean(model ?? control.found)"
      :aria-invalid="asked"
      @change="model = ($event.target as HTMLInputElement).checked"
    />
    {{ info.label }}
  </label>
  <div v-else class="field" :class="{ wide: isWide }">
    <label :for="id">{{ info.label }}</label>
    <select
      v-if="options"
      :id
      :value="model ?? foundOption?.[0] ?? ''"
      :aria-invalid="asked"
      @change="select"
    >
      <option v-if="!foundOption" value="" :disabled="!control.found">
        {{ control.found ?? 'Choose…' }}
      </option>
      <option v-for="[value, label] in options" :key="value" :value>{{ label }}</option>
    </select>
    <QuantityInput
      v-else
      :id
      :info
      :fault="asked && model === undefined && !info.fallback ? 'Needed.' : undefined"
      :model-value="typeof model === 'number' ? model : undefined"
      @update:model-value="model = $event"
    />
  </div>
</template>
