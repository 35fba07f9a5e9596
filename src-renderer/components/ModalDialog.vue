<script setup lang="ts">
import { X } from '@lucide/vue';
import { onBeforeUnmount, onMounted, useId, useTemplateRef } from 'vue';
import { useMessages } from '../stores/messages.ts';

defineProps<{ title: string; wide?: boolean }>();
const emit = defineEmits<{ close: [] }>();
const dialog = useTemplateRef('dialog');
const titleId = useId();

const messages = useMessages();

onMounted(() => {
  if (!dialog.value) return;
  dialog.value.showModal();
  messages.dialogs = [...messages.dialogs, dialog.value];
});
onBeforeUnmount(() => {
  messages.dialogs = messages.dialogs.filter((open) => open !== dialog.value);
  // Closing it, not just removing it, gives the focus back to where it was.
  dialog.value?.close();
});
</script>

<template>
  <dialog ref="dialog" :class="{ wide }" :aria-labelledby="titleId" @cancel.prevent.self="emit('close')">
    <h2 :id="titleId" class="truncate">{{ title }}</h2>
    <div class="body stack"><slot /></div>
    <div v-if="$slots.actions" class="actions row"><slot name="actions" /></div>
    <button type="button" class="icon dismiss" aria-label="Close the dialog" @click="emit('close')">
      <X />
    </button>
  </dialog>
</template>

<style scoped>
dialog[open] {
  display: flex;
  flex-direction: column;
  width: 560px;
  max-height: calc(100vh - 48px);
  padding: 0;
  border: 1px solid var(--border);
  border-radius: 8px;
  background: var(--surface);
  color: inherit;
  box-shadow: var(--shadow);
}
dialog.wide {
  width: 1040px;
}
dialog::backdrop {
  background: rgb(10 14 22 / 45%);
}
h2 {
  flex: none;
  padding: 12px 48px 12px 16px;
  border-bottom: 1px solid var(--border);
  font-size: 14px;
}
.body {
  position: relative;
  padding: 16px;
  overflow: auto;
}
.actions {
  justify-content: end;
  padding: 10px 16px;
  border-top: 1px solid var(--border);
}
.dismiss {
  position: absolute;
  top: 9px;
  right: 10px;
}
</style>
