<script setup lang="ts">
import { useElementSize } from '@vueuse/core';
import { computed, useTemplateRef, watch } from 'vue';
import type { StudyDraft } from '#shared/study/study.ts';
import FailureNotice from '../../components/FailureNotice.vue';
import JobProgress from '../../components/JobProgress.vue';
import { useJob, type JobState } from '../../composables/use-job.ts';
import { shownIssue } from './shown.ts';

const props = defineProps<{ study?: StudyDraft; outdated: boolean; status: JobState }>();
defineEmits<{ retry: [] }>();

/** Letter, the wider paper, with a border and a scroll bar. */
const SHEET_WIDTH_PX = 860;

const preview = useJob('report.preview');
watch(
  () => shownIssue.value ?? props.study,
  (subject) => subject && preview.run({ issue: shownIssue.value }),
  { immediate: true },
);

/** Quick work behind a preview that is already there needs no progress bar. */
const awaited = computed(() =>
  [props.status, preview].find((job) => job.running && (job.progress || !preview.result)),
);

const { width } = useElementSize(useTemplateRef('desk'));
const scale = computed(() => Math.min(1, width.value / SHEET_WIDTH_PX) || 1);
const stale = computed(() => preview.running || (props.outdated && !shownIssue.value));

// In such a frame a bare #link would resolve against the application's own address.
const source = computed(() => preview.result?.html.replaceAll('<a href="#', '<a href="about:srcdoc#'));

let scrolledPx = 0;
watch(shownIssue, () => (scrolledPx = 0));

/** The frame runs no script. It shares the page's origin only so that the reader's place survives an edit. */
function keepPlace({ target }: Event): void {
  const view = (target as HTMLIFrameElement).contentWindow;
  view?.scrollTo(0, scrolledPx);
  view?.addEventListener('scroll', () => (scrolledPx = view.scrollY));
}
</script>

<template>
  <div ref="desk" class="desk" :aria-busy="stale">
    <FailureNotice v-if="preview.failure" class="message" :failure="preview.failure" />
    <iframe
      v-else-if="source"
      title="Preview of the report"
      sandbox="allow-same-origin"
      :srcdoc="source"
      :class="{ stale }"
      :style="{ scale, width: `${100 / scale}%`, height: `${100 / scale}%` }"
      @load="keepPlace"
    />
    <div v-if="awaited" class="message card"><JobProgress :job="awaited" /></div>
    <p v-else-if="status.failure?.kind === 'cancelled'" class="message card">
      The preview was cancelled. <button class="link" @click="$emit('retry')">Try again</button>
    </p>
  </div>
</template>

<style scoped>
.desk {
  position: absolute;
  inset: 0;
  overflow: hidden;
  background: #8a919c;
}
iframe {
  position: absolute;
  border: 0;
  transform-origin: 0 0;
  color-scheme: light;
}
.stale {
  opacity: 0.6;
  transition: opacity 0.1s 0.1s;
}
.message {
  position: relative;
  margin: 16px;
}
</style>
