<script setup lang="ts">
import ChoiceButtons from '../../components/ChoiceButtons.vue';
import { useProject } from '../../stores/project.ts';
import { useBench } from './bench-store.ts';

const project = useProject();
const bench = useBench();
</script>

<template>
  <ChoiceButtons
    label="Instruments to use"
    :options="{ simulated: 'Simulated bench', connected: 'Connected instruments' }"
    :model-value="bench.builtIn ? 'simulated' : 'connected'"
    @update:model-value="project.set('bench.use', $event)"
  />
</template>
