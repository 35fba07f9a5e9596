<script setup lang="ts">
import { Trash2 } from '@lucide/vue';
import { computed } from 'vue';
import type { Shelf } from '#shared/api/library.ts';
import { formatQuantity } from '#shared/units/format.ts';
import FailureNotice from '../../components/FailureNotice.vue';
import ModalDialog from '../../components/ModalDialog.vue';
import { useLive } from '../../composables/use-live.ts';
import { call } from '../../host/client.ts';
import { useMessages } from '../../stores/messages.ts';

interface Entry {
  name?: string;
  frequencyMHz?: number;
  source?: string;
  indicative?: boolean;
}

const { shelf } = defineProps<{ shelf: Shelf }>();
const emit = defineEmits<{ close: []; choose: [entry: Entry] }>();
const messages = useMessages();
const library = useLive('library.list', [], () => ({}));

const groups = computed((): { title: string; own: boolean; entries: Entry[] }[] => [
  { title: 'Your library', own: true, entries: library.result?.[shelf] ?? [] },
  ...(shelf === 'receivers'
    ? [{ title: 'Presets', own: false, entries: library.result?.presets ?? [] }]
    : []),
]);

function choose(entry: Entry): void {
  emit('choose', entry);
  emit('close');
}

async function remove(name = ''): Promise<void> {
  const text = `"${name}" will be removed from your library. Projects that use it keep their copy.`;
  if (!(await messages.ask({ title: 'Remove from the library?', text, answers: { remove: 'Remove' } })))
    return;
  await messages.attempt(() => call('library.remove', { shelf, name }));
  library.refresh();
}
</script>

<template>
  <ModalDialog
    :title="shelf === 'receivers' ? 'Choose a receiver' : 'Choose a device'"
    :wide="shelf === 'receivers'"
    @close="emit('close')"
  >
    <FailureNotice v-if="library.failure" :failure="library.failure" />
    <template v-for="{ title, own, entries } in library.result ? groups : []" :key="title">
      <h3>{{ title }}</h3>
      <p v-if="!entries.length" class="muted">
        Nothing here yet. "Keep in library" makes an entry available in every project.
      </p>
      <div v-else class="entries">
        <div v-for="entry in entries" :key="entry.name" class="holder">
          <button class="entry" @click="choose(entry)">
            <span class="row">
              <b>{{ entry.name }}</b>
              <span class="muted">{{ formatQuantity(entry.frequencyMHz, 'MHz') }}</span>
              <span v-if="entry.indicative" class="tag">Indicative</span>
            </span>
            <span class="muted small">{{ entry.source }}</span>
          </button>
          <button v-if="own" class="icon" :aria-label="`Remove ${entry.name}`" @click="remove(entry.name)">
            <Trash2 />
          </button>
        </div>
      </div>
    </template>
  </ModalDialog>
</template>

<style scoped>
.entries {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(400px, 1fr));
  gap: 8px;
}
.holder {
  display: flex;
  align-items: center;
  gap: 4px;
}
.entry {
  flex: 1;
  flex-direction: column;
  align-items: stretch;
  align-self: stretch;
  justify-content: start;
  gap: 2px;
  min-width: 0;
  padding: 7px 10px;
  border-color: var(--border);
  font-weight: 400;
  text-align: left;
  white-space: normal;
}
</style>
