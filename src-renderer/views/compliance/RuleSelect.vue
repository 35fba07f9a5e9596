<script setup lang="ts">
import { useId } from 'vue';
import { useRules } from './use-rules.ts';

/** Chooses a rule to look at, without changing the study. */
defineProps<{ label: string }>();
const model = defineModel<string>({ required: true });
const { names } = useRules();
const id = useId();
</script>

<template>
  <div class="field wide">
    <label :for="id">{{ label }}</label>
    <select :id v-model="model">
      <option v-for="(name, key) in names" :key :value="key">{{ name }}</option>
    </select>
  </div>
</template>
