<script setup lang="ts">
/** A table's body: the rows in view, between spacers that stand in for the rest. */
defineProps<{ abovePx: number; belowPx: number }>();
</script>

<template>
  <tbody>
    <tr v-if="abovePx" class="spacer" aria-hidden="true">
      <td :style="{ height: `${abovePx}px` }" />
    </tr>
    <slot />
    <tr v-if="belowPx" class="spacer" aria-hidden="true">
      <td :style="{ height: `${belowPx}px` }" />
    </tr>
  </tbody>
</template>
