<script setup lang="ts">
import { computed, nextTick, useTemplateRef, watchPostEffect } from 'vue';
import ModalDialog from '../../components/ModalDialog.vue';
import { useFiles } from '../../stores/files.ts';
import { useNavigation } from '../../stores/navigation.ts';
import { anchorOf, htmlFromPage, MANUAL, type ManualPage } from './manual.ts';

const navigation = useNavigation();
const article = useTemplateRef('article');

const about: ManualPage = {
  id: 'about',
  title: 'About',
  markdown: `# Intermod Lab ${useFiles().startScreen?.version ?? ''}

Free software under the MIT licence, with no warranty. It works offline, and contacts only the instruments whose addresses you type.

The threshold method follows C.-Y. Kim and D.-O. Kim, Progress In Electromagnetics Research 94, 2009. The Inter, IBM Plex Sans and STIX Two Math fonts are under the SIL Open Font License.`,
};
const pages = [...MANUAL, about];
const page = computed(() => pages.find(({ id }) => id === navigation.helpPage) ?? pages[0]);

watchPostEffect(() => {
  if (!article.value) return;
  article.value.innerHTML = htmlFromPage(page.value);
  article.value.scrollTop = 0;
});

async function follow({ target }: MouseEvent): Promise<void> {
  const link = (target as HTMLElement).closest<HTMLElement>('[data-page]')?.dataset;
  if (!link) return;
  if (link.page) navigation.helpPage = link.page;
  await nextTick();
  article.value?.focus();
  [...(article.value?.querySelectorAll('h2, h3') ?? [])]
    .find(({ textContent }) => anchorOf(textContent) === link.anchor)
    ?.scrollIntoView();
}
</script>

<template>
  <ModalDialog title="Manual" wide @close="navigation.helpPage = null">
    <div class="manual">
      <nav aria-label="Pages of the manual">
        <button
          v-for="{ id, title } in pages"
          :key="id"
          class="quiet"
          :aria-pressed="id === page.id"
          @click="navigation.helpPage = id"
        >
          {{ title }}
        </button>
      </nav>
      <article ref="article" tabindex="0" :aria-label="page.title" @click="follow" />
    </div>
  </ModalDialog>
</template>

<style scoped>
.manual {
  display: grid;
  grid-template: minmax(0, 1fr) / 200px minmax(0, 1fr);
  gap: 20px;
  height: calc(100vh - 132px);
}
nav {
  overflow: auto;
}
nav button {
  justify-content: start;
  width: 100%;
  padding-block: 3px;
  text-align: left;
  white-space: normal;
}
nav button[aria-pressed='true'] {
  background: var(--accent-soft);
}
article {
  padding-right: 12px;
  overflow: auto;
  font-size: 13.5px;
  line-height: 1.55;
}
article > :deep(*) {
  margin-bottom: 10px;
}
article :deep(h1) {
  font-size: 20px;
}
article :deep(h2) {
  margin-top: 22px;
  font-size: 15px;
}
article :deep(img) {
  max-width: 100%;
  border: 1px solid var(--border);
  border-radius: var(--radius);
}
article :deep(pre) {
  padding: 8px 10px;
  border-radius: var(--radius);
  background: var(--raised);
  white-space: pre-wrap;
}
article :deep(table) {
  border-collapse: collapse;
  font-size: 12.5px;
}
article :deep(:is(th, td)) {
  padding: 4px 8px;
  border: 1px solid var(--border);
  text-align: left;
  vertical-align: top;
}
</style>
