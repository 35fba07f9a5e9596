<script setup lang="ts">
import type { Component } from 'vue';

/** `tip` replaces the label as the tooltip. */
defineProps<{ icon: Component; label: string; tip?: string }>();
</script>

<template>
  <button class="icon" :aria-label="label" :title="tip ?? label"><component :is="icon" /></button>
</template>
