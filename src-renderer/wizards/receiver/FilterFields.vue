<script setup lang="ts">
import { computed } from 'vue';
import type { Path } from '#shared/errors.ts';
import type { Stage } from '#shared/study/stages.ts';
import type { Draft } from '#shared/study/study.ts';
import ChoiceButtons from '../../components/ChoiceButtons.vue';
import StudyField from '../../components/StudyField.vue';
import { useProject } from '../../stores/project.ts';

const { path, filter } = defineProps<{ path: Path; filter: Draft<Extract<Stage, { kind: 'filter' }>> }>();
const project = useProject();

const way = computed({
  get: () => (filter.response ? 'response' : 'points'),
  set(next) {
    const { points, response, ...common } = filter;
    if (next !== way.value)
      project.set(path, next === 'response' ? { ...common, response: { shape: 'butterworth' } } : common);
  },
});

function setShape(shape: unknown): void {
  project.edit([
    { path: [...path, 'response', 'shape'], value: shape },
    { path: [...path, 'response', 'rippleDb'] },
  ]);
}
</script>

<template>
  <div class="field">
    <span class="label">Described by</span>
    <ChoiceButtons
      v-model="way"
      label="How the filter is described"
      :options="{ response: 'Design', points: 'Points' }"
    />
  </div>
  <template v-if="filter.response">
    <StudyField :path="[...path, 'response', 'shape']" :save="setShape" />
    <StudyField
      v-for="key in ['centreMHz', 'bandwidthMHz', 'order']"
      :key
      :path="[...path, 'response', key]"
    />
    <StudyField v-if="filter.response.shape === 'chebyshev'" :path="[...path, 'response', 'rippleDb']" />
    <StudyField
      v-for="key in ['insertionLossDb', 'ultimateRejectionDb']"
      :key
      :path="[...path, 'response', key]"
    />
  </template>
</template>
