<script setup lang="ts" generic="Result">
import { computed, ref, watch } from 'vue';
import type { JobState } from '../composables/use-job.ts';
import { useProject } from '../stores/project.ts';
import FailureNotice from './FailureNotice.vue';
import JobProgress from './JobProgress.vue';

/** Shows a job's result, or why there is none. A result that no longer follows the entries is faded and says so. */
const { job } = defineProps<{ job: JobState & { result: Result | null; refresh?(): void } }>();
defineSlots<{ default(props: { result: Result }): unknown }>();

/** Quicker work finishes before a progress bar could be read. */
const SLOW_MS = 400;

const project = useProject();
const slow = ref(false);
const unread = computed(() => project.unreadEntries.size > 0);

watch(
  () => job.running,
  (running, _, onCleanup) => {
    slow.value = false;
    const timer = running ? setTimeout(() => (slow.value = true), SLOW_MS) : undefined;
    onCleanup(() => clearTimeout(timer));
  },
  { immediate: true },
);
</script>

<template>
  <div class="stack" :aria-busy="job.running">
    <JobProgress v-if="slow" :job />
    <FailureNotice v-else-if="job.failure" :failure="job.failure">
      {{ ' '
      }}<button v-if="job.refresh && job.failure.kind !== 'input'" class="link" @click="job.refresh()">
        Try again
      </button>
    </FailureNotice>
    <template v-if="job.result !== null && !job.failure">
      <p v-if="unread" class="unread small">Out of date: an entry cannot be read yet.</p>
      <div class="stack" :class="{ stale: job.running || unread }"><slot :result="job.result" /></div>
    </template>
  </div>
</template>

<style scoped>
.stale {
  opacity: 0.35;
  transition: opacity 0.1s 0.1s;
}
.unread {
  position: absolute;
  top: 0;
  right: 16px;
  z-index: 2;
  padding: 1px 8px;
  border-radius: 0 0 var(--radius) var(--radius);
  background: var(--warn-soft);
  color: var(--warn);
}
</style>
