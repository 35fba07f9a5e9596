<script setup lang="ts">
import type { JobState } from '../composables/use-job.ts';

defineProps<{ job: JobState }>();
</script>

<template>
  <div v-if="job.running" class="job card">
    <progress
      v-bind="job.progress?.fraction === undefined ? {} : { value: job.progress.fraction }"
      aria-label="Progress"
    />
    <span class="truncate muted">{{ job.progress?.message ?? 'Working…' }}</span>
    <button class="push" @click="job.cancel()">Cancel</button>
  </div>
</template>

<style scoped>
.job {
  display: flex;
  align-items: center;
  gap: 10px;
  padding: 6px 8px 6px 12px;
}
progress {
  flex: none;
  width: 120px;
}
</style>
