<script setup lang="ts">
import { useEventListener } from '@vueuse/core';
import { ref } from 'vue';
import { useFiles } from '../stores/files.ts';
import { useMessages } from '../stores/messages.ts';
import { useProject } from '../stores/project.ts';
import { importFiles } from '../views/imports/import-flow.ts';

/** Takes files dropped anywhere on the window: a project is opened, anything else is imported. */
const files = useFiles();
const project = useProject();
const messages = useMessages();
const dragging = ref(false);

async function take(dropped: File[]): Promise<void> {
  const study = dropped.find(({ name }) => /\.(imlab|json)$/i.test(name));
  if (study) return files.openDropped(study);
  if (!project.status) await files.create();
  await importFiles(dropped);
}

useEventListener('dragover', (event) => {
  if (!event.dataTransfer?.types.includes('Files')) return;
  event.preventDefault();
  dragging.value = true;
});
useEventListener('dragleave', ({ relatedTarget }) => (dragging.value &&= relatedTarget !== null));
useEventListener('drop', (event) => {
  dragging.value = false;
  const dropped = [...(event.dataTransfer?.files ?? [])];
  if (!dropped.length || event.defaultPrevented) return;
  event.preventDefault();
  void messages.attempt(() => take(dropped));
});
</script>

<template>
  <div v-if="dragging" class="drop">
    Drop a project, a trace, a correction table, a Touchstone file, a sweep or an emitter list
  </div>
</template>

<style scoped>
.drop {
  position: fixed;
  inset: 8px;
  z-index: 10;
  display: grid;
  place-items: center;
  border: 2px dashed var(--accent);
  border-radius: 8px;
  background: color-mix(in srgb, var(--accent-soft) 88%, transparent);
  font-size: 15px;
  font-weight: 600;
  pointer-events: none;
}
</style>
