<script setup lang="ts">
import { X } from '@lucide/vue';
import { useTemplateRef, watch } from 'vue';
import ModalDialog from '../components/ModalDialog.vue';
import NoticeBox from '../components/NoticeBox.vue';
import { useMessages } from '../stores/messages.ts';

const store = useMessages();
const area = useTemplateRef('area');

// Showing the popover afresh lifts it above any dialog that has opened since.
watch(
  [() => store.messages, () => store.dialogs],
  ([{ length }]) => {
    area.value?.togglePopover(false);
    area.value?.togglePopover(length > 0);
  },
  { flush: 'post' },
);
</script>

<template>
  <ModalDialog v-if="store.question" :title="store.question.title" @close="store.question.settle(null)">
    <p class="question">{{ store.question.text }}</p>
    <template #actions>
      <button @click="store.question.settle(null)">Cancel</button>
      <button
        v-for="(label, answer, i) in store.question.answers"
        :key="answer"
        :class="{ primary: i === Object.keys(store.question.answers).length - 1 }"
        @click="store.question.settle(answer)"
      >
        {{ label }}
      </button>
    </template>
  </ModalDialog>
  <!-- Outside the topmost dialog a message could be neither dismissed nor announced. -->
  <Teleport :to="store.dialogs.at(-1) ?? 'body'">
    <div ref="area" popover="manual" role="status" aria-label="Messages">
      <NoticeBox v-for="{ id, tone, text } in store.messages" :key="id" :tone>
        {{ text }}
        <button class="icon" aria-label="Dismiss the message" @click="store.dismiss(id)"><X /></button>
      </NoticeBox>
    </div>
  </Teleport>
</template>

<style scoped>
.question {
  white-space: pre-line;
}
[popover] {
  inset: auto 16px 12px auto;
  width: 440px;
  margin: 0;
  padding: 0;
  overflow: visible;
  border: 0;
  background: none;
  color: var(--text);
}
/* Clear of the dialog's buttons. */
dialog [popover] {
  inset: 4px 0 auto;
  margin-inline: auto;
}
.notice {
  position: relative;
  max-height: 40vh;
  margin-top: 8px;
  padding: 9px 36px 9px 10px;
  overflow: auto;
  border: 1px solid var(--border-strong);
  box-shadow: var(--shadow);
}
.icon {
  position: absolute;
  top: 5px;
  right: 5px;
}
</style>
