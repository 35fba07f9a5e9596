<script setup lang="ts" generic="Value extends string">
/** A choice between a few ways of doing something. */
defineProps<{ label: string; options: Record<Value, string> }>();
const model = defineModel<Value>();
</script>

<template>
  <div class="choices" role="group" :aria-label="label">
    <button
      v-for="(text, value) in options"
      :key="value"
      :aria-pressed="value === model"
      @click="model = value as Value"
    >
      {{ text }}
    </button>
  </div>
</template>

<style scoped>
.choices {
  display: flex;
}
button:not(:first-child) {
  margin-left: -1px;
  border-start-start-radius: 0;
  border-end-start-radius: 0;
}
button:not(:last-child) {
  border-start-end-radius: 0;
  border-end-end-radius: 0;
}
button[aria-pressed='true'] {
  z-index: 1;
}
</style>
