<script setup lang="ts">
import { defineAsyncComponent, ref, watchEffect } from 'vue';
import FilePicker from './host/FilePicker.vue';
import { useCommands } from './shell/commands.ts';
import DropTarget from './shell/DropTarget.vue';
import MessageArea from './shell/MessageArea.vue';
import SideBar from './shell/SideBar.vue';
import TitleBar from './shell/TitleBar.vue';
import { VIEWS } from './shell/views.ts';
import NoticeBox from './components/NoticeBox.vue';
import { useDarkTheme } from './composables/use-theme.ts';
import { useFiles } from './stores/files.ts';
import { useNavigation } from './stores/navigation.ts';
import { useProject } from './stores/project.ts';
import RfBanner from './views/bench/RfBanner.vue';
import ImportDialog from './views/imports/ImportDialog.vue';
import StartScreen from './views/start/StartScreen.vue';

const HelpDialog = defineAsyncComponent(() => import('./views/help/HelpDialog.vue'));

const project = useProject();
const navigation = useNavigation();
const started = ref(false);

useDarkTheme();
useCommands().listen();
void useFiles()
  .start()
  .then(() => (started.value = true));

watchEffect(() => {
  document.title = project.status
    ? `${project.status.unsaved ? '• ' : ''}${project.status.name} – Intermod Lab`
    : 'Intermod Lab';
});
</script>

<template>
  <div class="app">
    <TitleBar />
    <template v-if="project.status">
      <SideBar />
      <main :key="project.generation">
        <NoticeBox v-if="project.storageFault ?? project.status.warning" tone="danger">{{
          project.storageFault ?? project.status.warning
        }}</NoticeBox>
        <RfBanner />
        <component :is="VIEWS[navigation.view].component" />
      </main>
      <ImportDialog />
    </template>
    <StartScreen v-else-if="started" class="whole" />
  </div>
  <HelpDialog v-if="navigation.helpPage" />
  <FilePicker />
  <DropTarget />
  <MessageArea />
</template>

<style scoped>
.app {
  display: grid;
  grid-template: auto minmax(0, 1fr) / 148px minmax(0, 1fr);
  height: 100%;
}
.app > header,
.whole {
  grid-column: 1 / -1;
}
main:not(.whole) {
  display: flex;
  flex-direction: column;
  min-width: 0;
}
main > :deep(.view) {
  flex: 1;
  min-height: 0;
}
</style>
