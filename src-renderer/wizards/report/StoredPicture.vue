<script setup lang="ts">
import { computedAsync, useObjectUrl } from '@vueuse/core';
import { call } from '../../host/client.ts';

const { sha256 } = defineProps<{ sha256: string; alt: string }>();

/** Null when the project lacks the file. The type keeps it a picture; the browser tells PNG from JPEG by content. */
const file = computedAsync(() =>
  call('project.readFile', { sha256 }).then(
    ({ bytes }) => new Blob([new Uint8Array(bytes)], { type: 'image/png' }),
    () => null,
  ),
);
const address = useObjectUrl(file);
</script>

<template>
  <div class="picture">
    <img v-if="address" :src="address" :alt />
    <span v-else-if="file === null" class="small">Not in the project</span>
  </div>
</template>

<style scoped>
.picture {
  display: grid;
  flex: none;
  place-items: center;
  width: 110px;
  height: 66px;
  border: 1px solid var(--border);
  border-radius: var(--radius);
  background: white;
  color: black;
}
img {
  max-width: 104px;
  max-height: 60px;
}
</style>
