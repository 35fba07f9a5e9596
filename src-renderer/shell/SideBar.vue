<script setup lang="ts">
import { useNavigation } from '../stores/navigation.ts';
import { VIEWS } from './views.ts';

const navigation = useNavigation();
</script>

<template>
  <nav aria-label="Views">
    <template v-for="(view, id) in VIEWS" :key="id">
      <span v-if="view.group" class="group muted">{{ view.group }}</span>
      <button
        class="quiet"
        :aria-current="navigation.view === id ? 'page' : undefined"
        @click="navigation.go(id)"
      >
        <component :is="view.icon" />{{ view.label }}
      </button>
    </template>
  </nav>
</template>

<style scoped>
nav {
  display: flex;
  flex-direction: column;
  gap: 2px;
  padding: 0 8px;
  overflow-y: auto;
  border-right: 1px solid var(--border);
}
.group {
  margin: 14px 9px 3px;
  font-size: 10.5px;
  font-weight: 600;
  letter-spacing: 0.06em;
  text-transform: uppercase;
}
button {
  justify-content: start;
  gap: 9px;
  min-height: 31px;
  padding: 0 8px;
}
button[aria-current] {
  border-color: var(--border);
  background: var(--surface);
  color: var(--accent);
  font-weight: 600;
}
</style>
