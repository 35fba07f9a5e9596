<script setup lang="ts">
import { computed, onMounted, ref, shallowRef, useId, useTemplateRef, watch } from 'vue';
import { IMPORT_TARGETS, type ImportChoices, type ImportTarget } from '#shared/api/imports.ts';
import { countOf } from '#shared/units/format.ts';
import BlockList from '../../components/BlockList.vue';
import ModalDialog from '../../components/ModalDialog.vue';
import NoticeBox from '../../components/NoticeBox.vue';
import ResultPane from '../../components/ResultPane.vue';
import { useJob } from '../../composables/use-job.ts';
import { call } from '../../host/client.ts';
import { useMessages } from '../../stores/messages.ts';
import { useNavigation } from '../../stores/navigation.ts';
import { useProject } from '../../stores/project.ts';
import ChoiceField from './ChoiceField.vue';
import ColumnRoles from './ColumnRoles.vue';
import { finishImports, pairImports, type PendingImport } from './import-flow.ts';

const { pending, waiting } = defineProps<{ pending: PendingImport; waiting: PendingImport[] }>();
const project = useProject();
const messages = useMessages();
const navigation = useNavigation();
const job = useJob('imports.preview');
const formId = useId();
const targetId = useId();
const form = useTemplateRef('form');
const importButton = useTemplateRef('importButton');

const heldId = ref<number>();
const target = ref<ImportTarget | undefined>(pending.hint);
const choices = shallowRef<ImportChoices>({});
const confirming = ref(false);

const preview = computed(() => job.result);
const shownTarget = computed(
  () =>
    target.value ?? (preview.value?.kind && preview.value.kind in IMPORT_TARGETS ? preview.value.kind : ''),
);
const questions = computed(() => (job.failure ? [] : (preview.value?.questions ?? [])));
const edit = computed(() =>
  job.running || job.failure || project.unreadEntries.size ? undefined : preview.value?.edit,
);
const partner = computed(() => {
  const mayBeHalf = pending.files.length === 1 && shownTarget.value === 'sweep' && job.failure;
  return mayBeHalf && !job.running && waiting[0]?.batch === pending.batch ? waiting[0].files[0] : undefined;
});
const isAsked = (choice: string): boolean => questions.value.some((question) => question.choice === choice);

function chooseTarget(event: Event): void {
  const { sheet, decimalMark, frequencyUnit } = choices.value;
  target.value = (event.target as HTMLSelectElement).value as ImportTarget;
  choices.value = { sheet, decimalMark, frequencyUnit };
  job.result = null;
}

function choose(choice: keyof ImportChoices, value: unknown): void {
  // Another sheet has other columns.
  choices.value = { ...(choice === 'sheet' ? {} : choices.value), [choice]: value };
}

function close(count: number): void {
  const id = heldId.value;
  if (id !== undefined) void messages.attempt(() => call('imports.release', { id, keep: false }));
  finishImports(count);
}

async function confirmImport(): Promise<void> {
  const [id, accepted] = [heldId.value, edit.value];
  if (id === undefined || !accepted || confirming.value) return;
  confirming.value = true;
  const kept = await messages.attempt(() => call('imports.release', { id, keep: true }));
  confirming.value = false;
  if (kept === undefined) return;
  heldId.value = undefined;
  project.edit(accepted.changes);
  finishImports(1, accepted.summary);
  navigation.reveal(accepted.path);
}

onMounted(async () => {
  const held = await messages.attempt(async () => {
    const files = pending.files.map(async (file) => ({
      name: file.name,
      bytes: new Uint8Array(await file.arrayBuffer()),
    }));
    return call('imports.hold', { files: await Promise.all(files) });
  });
  if (held) heldId.value = held.id;
  else finishImports();
});

watch(
  [heldId, target, choices, () => project.study],
  ([id]) => {
    if (id !== undefined) void job.run({ id, kind: target.value, choices: choices.value, adding: true });
  },
  { flush: 'sync' },
);

// Straight to the first open question, or else to Import, so that a file that asks nothing takes one key.
watch(
  preview,
  () => {
    if (document.activeElement?.id !== targetId) return;
    (form.value?.querySelector<HTMLElement>('[aria-invalid="true"]') ?? importButton.value)?.focus();
  },
  { flush: 'post', once: true },
);
</script>

<template>
  <ModalDialog
    :title="`Import ${pending.files.map(({ name }) => name).join(' and ')}`"
    wide
    @close="close(waiting.length + 1)"
  >
    <div class="import">
      <form :id="formId" ref="form" class="stack" @submit.prevent="confirmImport">
        <div class="field">
          <label :for="targetId">Import as</label>
          <select :id="targetId" :value="shownTarget" :aria-invalid="isAsked('kind')" @change="chooseTarget">
            <option v-if="!shownTarget" value="" disabled>Choose…</option>
            <option v-for="(label, value) in IMPORT_TARGETS" :key="value" :value>{{ label }}</option>
          </select>
        </div>
        <button v-if="partner" type="button" class="link" @click="pairImports">
          Read it with {{ partner.name }} as one two-tone sweep
        </button>
        <ColumnRoles
          v-if="preview?.columns"
          :columns="preview.columns"
          :model-value="choices.columns"
          @update:model-value="choose('columns', $event)"
        />
        <div v-if="preview?.controls.length" class="fields">
          <ChoiceField
            v-for="control in preview.controls"
            :key="control.choice"
            :control
            :asked="isAsked(control.choice)"
            :model-value="choices[control.choice]"
            @update:model-value="choose(control.choice, $event)"
          />
        </div>
      </form>
      <section class="stack" aria-label="Preview" tabindex="0">
        <p v-if="heldId === undefined" class="muted">Reading…</p>
        <NoticeBox v-if="questions.length">
          <b>To go on, answer on the left</b>
          <p v-for="{ text } in questions" :key="text">{{ text }}</p>
        </NoticeBox>
        <ResultPane v-slot="{ result }" :job><BlockList :blocks="result.blocks" /></ResultPane>
      </section>
    </div>
    <template #actions>
      <span v-if="waiting.length" class="muted">{{ countOf(waiting.length, 'more file') }} to come</span>
      <button v-if="waiting.length" type="button" @click="close(1)">Skip this file</button>
      <button type="button" @click="close(waiting.length + 1)">Cancel</button>
      <button ref="importButton" type="submit" :form="formId" class="primary" :disabled="!edit || confirming">
        {{
          edit && preview?.result.unreadCount
            ? `Import without ${countOf(preview.result.unreadCount, 'row')}`
            : 'Import'
        }}
      </button>
    </template>
  </ModalDialog>
</template>

<style scoped>
.import {
  display: grid;
  grid-template-columns: 350px minmax(0, 1fr);
  gap: 12px;
  height: min(580px, 100vh - 186px);
}
.import > * {
  position: relative;
  align-content: start;
  padding: 2px;
  overflow: auto;
}
</style>
