<script setup lang="ts">
import { useNavigation } from '../../stores/navigation.ts';
import { useProject } from '../../stores/project.ts';
import RunCheck from './RunCheck.vue';

const project = useProject();
const navigation = useNavigation();
</script>

<template>
  <RunCheck v-if="project.study.populations?.length">
    <div class="row"><button @click="navigation.go('statistics')">Go to the Monte Carlo run</button></div>
  </RunCheck>
  <p v-else class="muted">
    Populations are optional. They are for devices whose places and channels are known only by chance; the
    Statistics view finds how often they break the receiver.
  </p>
</template>
