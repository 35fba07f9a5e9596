<script setup lang="ts">
import { CornerLeftUp, File as FileIcon, Folder } from '@lucide/vue';
import { computed, nextTick, onMounted, ref, shallowRef, useTemplateRef, watch } from 'vue';
import ModalDialog from '#renderer/components/ModalDialog.vue';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import type { FolderEntry, FolderListing } from '#shared/api/files.ts';
import { hasExtension, withExtension } from '#shared/api/messages.ts';
import { messageOf } from '#shared/errors.ts';
import { call } from './client.ts';
import { pickerFolder, type PickerRequest } from './files.ts';

const { request } = defineProps<{ request: PickerRequest }>();

const saving = request.suggestedName !== undefined;
const nameField = useTemplateRef('nameField');
const listing = shallowRef<FolderListing>();
const name = ref(request.suggestedName ?? '');
const fault = ref('');
/** The existing file that the user is being asked about. */
const replacing = ref('');

const entries = computed(() =>
  listing.value?.entries.filter((entry) => entry.isFolder || hasExtension(entry.name, request.extensions)),
);

watch([name, listing], () => (fault.value = replacing.value = ''), { flush: 'sync' });

async function attempt(step: () => Promise<void>): Promise<void> {
  await step().catch((error: unknown) => (fault.value = messageOf(error)));
  await nextTick();
  nameField.value?.focus();
}

async function enter(path: string | undefined): Promise<void> {
  listing.value = await call('files.list', { path });
  pickerFolder.value = listing.value.path;
}

async function submit(): Promise<void> {
  const folder = listing.value?.path ?? '.';
  const typed = await call('files.locate', { folder, name: name.value.trim() });
  if (typed.kind === 'folder') {
    await enter(typed.path);
    name.value = request.suggestedName ?? '';
  } else if (saving) {
    const target = await call('files.locate', {
      folder,
      name: withExtension(typed.path, request.extensions),
    });
    if (target.kind === 'absent') request.answer(target.path);
    else replacing.value = target.path;
  } else if (typed.kind === 'file') request.answer(typed.path);
  else fault.value = `There is no file ${typed.path}.`;
}

async function pick(entry: FolderEntry): Promise<void> {
  if (entry.isFolder) await enter(entry.path);
  else if (saving) name.value = entry.name;
  else request.answer(entry.path);
}

onMounted(() => {
  // Typing replaces the suggested name and keeps its extension.
  nameField.value?.setSelectionRange(0, name.value.lastIndexOf('.'));
  void attempt(() => enter(pickerFolder.value).catch(() => enter(undefined)));
});
</script>

<template>
  <ModalDialog :title="request.title" @close="request.answer(null)">
    <div class="picker stack">
      <div class="row">
        <button
          type="button"
          aria-label="Up one folder"
          title="Up one folder"
          :disabled="!listing?.parent"
          @click="attempt(() => enter(listing?.parent ?? undefined))"
        >
          <CornerLeftUp :size="16" />
        </button>
        <span>{{ listing?.path }}</span>
      </div>
      <ul aria-label="Files and folders">
        <li v-for="entry in entries" :key="entry.path">
          <button type="button" class="quiet" @click="attempt(() => pick(entry))">
            <component :is="entry.isFolder ? Folder : FileIcon" :size="16" />
            {{ entry.name }}
          </button>
        </li>
        <li v-if="entries?.length === 0" class="muted">Nothing of this kind here</li>
      </ul>
      <label class="field">
        File name or path
        <input
          ref="nameField"
          v-model="name"
          type="text"
          autofocus
          autocomplete="off"
          @keydown.enter.prevent="attempt(submit)"
        />
      </label>
      <NoticeBox v-if="fault || replacing" role="alert" :tone="fault ? 'danger' : 'warning'">{{
        fault || `${replacing} exists already. Replace it?`
      }}</NoticeBox>
    </div>
    <template #actions>
      <button type="button" @click="request.answer(null)">Cancel</button>
      <button v-if="replacing" type="button" class="primary" @click="request.answer(replacing)">
        Replace
      </button>
      <button v-else type="button" class="primary" :disabled="!name.trim()" @click="attempt(submit)">
        {{ saving ? 'Save' : 'Open' }}
      </button>
    </template>
  </ModalDialog>
</template>

<style scoped>
.picker {
  overflow-wrap: anywhere;
}
ul {
  height: 280px;
  margin: 0;
  padding: 4px;
  overflow-y: auto;
  list-style: none;
  border: 1px solid var(--border);
  border-radius: var(--radius);
}
li button {
  justify-content: start;
  width: 100%;
  overflow: hidden;
  color: var(--text);
  font-weight: normal;
}
li.muted {
  padding: 8px;
}
</style>
