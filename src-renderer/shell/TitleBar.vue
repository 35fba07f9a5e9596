<script setup lang="ts">
import { CircleHelp, Moon, Redo2, Save, Sun, Undo2 } from '@lucide/vue';
import { computed } from 'vue';
import IconButton from '../components/IconButton.vue';
import { useDarkTheme } from '../composables/use-theme.ts';
import { hostKind } from '../host/client.ts';
import { useProject } from '../stores/project.ts';
import AppMark from './AppMark.vue';
import { useCommands } from './commands.ts';
import FileMenu from './FileMenu.vue';

const project = useProject();
const dark = useDarkTheme();
const { run, isEnabled } = useCommands();

const state = computed(() => {
  if (project.storageFault ?? project.status?.warning) return 'Not autosaved';
  if (project.status?.unsaved)
    return project.status.path ? 'Edited, autosaved for recovery' : 'No file yet, autosaved for recovery';
  return project.status?.path ? 'Saved' : '';
});
</script>

<template>
  <header>
    <div class="brand"><AppMark /><b>Intermod Lab</b></div>
    <FileMenu v-if="hostKind === 'browser'" />
    <template v-if="project.status">
      <IconButton :icon="Save" label="Save the project" @click="run('save')" />
      <IconButton :icon="Undo2" label="Undo" :disabled="!isEnabled('undo')" @click="run('undo')" />
      <IconButton :icon="Redo2" label="Redo" :disabled="!isEnabled('redo')" @click="run('redo')" />
      <span class="name truncate" :title="project.status.path ?? undefined">{{ project.status.name }}</span>
      <span class="state muted small">{{ state }}</span>
      <span v-if="project.study.fictional" class="tag">Fictional data</span>
      <span v-if="project.study.receiver?.indicative" class="tag">Indicative receiver</span>
      <span v-if="project.study.receiver?.simulatedFigures" class="tag">Simulated receiver figures</span>
    </template>
    <button
      class="icon push"
      :aria-label="dark ? 'Light theme' : 'Dark theme'"
      :title="dark ? 'Light theme' : 'Dark theme'"
      @click="run('theme')"
    >
      <component :is="dark ? Sun : Moon" />
    </button>
    <IconButton :icon="CircleHelp" label="Manual" tip="Manual (F1)" @click="run('help')" />
  </header>
</template>

<style scoped>
header {
  display: flex;
  align-items: center;
  gap: 4px;
  height: 38px;
  padding-right: 12px;
  border-bottom: 1px solid var(--border);
  background: var(--surface);
}
header > :not(.name) {
  flex: none;
}
.brand {
  display: flex;
  align-items: center;
  gap: 8px;
  width: 148px;
  padding-left: 14px;
}
.brand img {
  width: 20px;
}
.name {
  margin-left: 10px;
  padding-left: 14px;
  border-left: 1px solid var(--border);
  font-weight: 500;
}
.state {
  margin: 0 8px;
}
</style>
