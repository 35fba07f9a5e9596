<script setup lang="ts">
defineProps<{ title: string; hint?: string }>();
</script>

<template>
  <section class="form-section">
    <div class="row">
      <h2>{{ title }}</h2>
      <div v-if="$slots.actions" class="row push"><slot name="actions" /></div>
    </div>
    <p v-if="hint" class="muted small">{{ hint }}</p>
    <div v-if="$slots.default" class="fields"><slot /></div>
  </section>
</template>

<style scoped>
.form-section + .form-section {
  margin-top: 2px;
  padding-top: 12px;
  border-top: 1px solid var(--border);
}
h2 {
  min-width: 0;
}
.fields {
  margin-top: 8px;
}
.fields:empty {
  display: none;
}
</style>
