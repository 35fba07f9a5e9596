<script setup lang="ts">
import EmptyState from '../../components/EmptyState.vue';
import { call } from '../../host/client.ts';
import { useMessages } from '../../stores/messages.ts';
import { useNavigation } from '../../stores/navigation.ts';
import { useProject } from '../../stores/project.ts';

const project = useProject();
const messages = useMessages();
const navigation = useNavigation();

async function useExample(): Promise<void> {
  const library = await messages.attempt(() => call('library.list', {}));
  if (library) project.set('receiver', library.presets[0]);
}
</script>

<template>
  <EmptyState
    title="No receiver yet"
    text="The bench takes its frequencies and its criterion from the receiver. To try it out, an example will do."
  >
    <button class="primary" @click="navigation.go('receiver')">Enter the receiver</button>
    <button @click="useExample">Use an example receiver</button>
  </EmptyState>
</template>
