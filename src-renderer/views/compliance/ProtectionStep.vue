<script setup lang="ts">
import { ref } from 'vue';
import BlockList from '../../components/BlockList.vue';
import EmptyState from '../../components/EmptyState.vue';
import ResultPane from '../../components/ResultPane.vue';
import StudyField from '../../components/StudyField.vue';
import { useLive } from '../../composables/use-live.ts';
import { useNavigation } from '../../stores/navigation.ts';
import { useProject } from '../../stores/project.ts';
import RuleSelect from './RuleSelect.vue';

const { rule } = defineProps<{ rule: string }>();

const project = useProject();
const navigation = useNavigation();
const shown = ref(rule);
const live = useLive('compliance.protection', ['receiver', 'assessment', 'emissions', 'limitLines'], () =>
  project.study.receiver ? { rule: shown.value } : null,
);
</script>

<template>
  <template v-if="project.study.receiver">
    <div class="fields">
      <StudyField path="assessment.separationM" hint="" />
      <RuleSelect v-model="shown" label="Rule to show first" class="rule" />
    </div>
    <ResultPane v-slot="{ result }" :job="live"><BlockList :blocks="result.blocks" paired /></ResultPane>
  </template>
  <EmptyState
    v-else
    title="No receiver yet"
    text="With a receiver in the project, this shows whether a device at each rule's limit, or at its measured level, still breaks it."
  >
    <button class="primary" @click="navigation.go('receiver')">Describe the receiver</button>
  </EmptyState>
</template>

<style scoped>
.fields .field.rule {
  grid-column: span 2;
}
</style>
