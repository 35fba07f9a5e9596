<script setup lang="ts">
import { useTemplateRef, watchPostEffect } from 'vue';

const props = defineProps<{ tex: string }>();
const host = useTemplateRef('host');

watchPostEffect(async () => {
  const { tex } = props;
  // Loaded when the first formula opens, to keep it off the start-up path.
  const { mathmlFromTex } = await import('#shared/content/math.ts');
  if (host.value) host.value.innerHTML = mathmlFromTex(tex);
});
</script>

<template>
  <div ref="host" class="math" />
</template>

<style scoped>
.math {
  min-height: 20px;
  line-height: 2;
}
</style>
