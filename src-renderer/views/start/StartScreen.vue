<script setup lang="ts">
import { FilePlus, FolderOpen } from '@lucide/vue';
import NoticeBox from '../../components/NoticeBox.vue';
import AppMark from '../../shell/AppMark.vue';
import { useFiles } from '../../stores/files.ts';
import { useNavigation } from '../../stores/navigation.ts';

const files = useFiles();
const navigation = useNavigation();
const when = (time: string): string =>
  new Date(time).toLocaleString('en-GB', { dateStyle: 'medium', timeStyle: 'short' });
</script>

<template>
  <main>
    <div class="page">
      <div class="stack">
        <div class="title">
          <AppMark />
          <h1>Intermod Lab</h1>
        </div>
        <p class="muted">
          Find the field strength at which nearby devices break a receiver through intermodulation, check it
          by simulation and on the bench, and set it against the emission limits.
        </p>
        <div class="row">
          <button class="primary" @click="files.create()"><FilePlus />New project</button>
          <button @click="files.open()"><FolderOpen />Open…</button>
        </div>
        <NoticeBox v-for="{ id, name, editedAt } in files.startScreen?.recoverable" :key="id" tone="warning">
          <b>{{ name }}</b> has unsaved work from {{ when(editedAt) }}.
          <div class="row recover">
            <button :aria-label="`Recover ${name}`" @click="files.recover(id)">Recover</button>
            <button class="quiet" :aria-label="`Discard ${name}`" @click="files.discardRecovery(id, name)">
              Discard
            </button>
          </div>
        </NoticeBox>
        <section aria-labelledby="recent">
          <h2 id="recent">Recent</h2>
          <button
            v-for="{ path, name, openedAt } in files.startScreen?.recent"
            :key="path"
            class="entry quiet"
            :title="path"
            @click="files.open(path)"
          >
            <b class="truncate">{{ name }}</b>
            <span class="muted small truncate">{{ when(openedAt) }} · {{ path }}</span>
          </button>
          <p v-if="!files.startScreen?.recent.length" class="muted">
            Projects that you save or open are listed here. You can also drop a file on this window.
          </p>
        </section>
        <p class="muted small">
          Version {{ files.startScreen?.version }} ·
          <button class="link" @click="navigation.helpPage = 'guide'">Read the guide</button>
        </p>
      </div>
      <section class="examples" aria-labelledby="examples">
        <h2 id="examples">Examples</h2>
        <button
          v-for="{ id, title, description } in files.startScreen?.examples"
          :key="id"
          class="entry"
          @click="files.openExample(id)"
        >
          <b>{{ title }}</b>
          <span class="muted small description">{{ description }}</span>
        </button>
      </section>
    </div>
  </main>
</template>

<style scoped>
main {
  overflow: auto;
}
.page {
  display: grid;
  grid-template-columns: minmax(0, 2fr) minmax(0, 3fr);
  gap: 56px;
  max-width: 1080px;
  margin: 0 auto;
  padding: 48px 32px 24px;
}
.title {
  display: flex;
  align-items: center;
  gap: 12px;
}
.title img {
  width: 40px;
}
h1 {
  font-size: 24px;
  letter-spacing: -0.01em;
}
h2 {
  margin: 14px 0 8px;
}
.entry {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  justify-content: stretch;
  gap: 1px;
  width: 100%;
  padding: 5px 8px;
  font-weight: 400;
  text-align: left;
  white-space: normal;
}
.entry.quiet {
  margin-left: -8px;
}
.entry b {
  color: var(--accent);
  font-weight: 600;
}
.examples .entry {
  margin-bottom: 8px;
  padding: 10px 14px;
  border-color: var(--border);
}
.description {
  display: -webkit-box;
  overflow: hidden;
  -webkit-box-orient: vertical;
  -webkit-line-clamp: 3;
}
.recover {
  margin-top: 6px;
}
</style>
