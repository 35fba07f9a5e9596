<script setup lang="ts">
import { computed } from 'vue';
import type { Block } from '#shared/content/blocks.ts';
import type { Axis } from '#shared/content/figure.ts';
import BlockList from '../../components/BlockList.vue';
import ResultPane from '../../components/ResultPane.vue';
import { useScenario } from '../../composables/use-assessment.ts';
import { useProject } from '../../stores/project.ts';

/** The tables as curves, so that a slip shows, and the margins that they give among the emitters. */
const project = useProject();
const live = useScenario();

function curve(title: string, y: Axis, points: (number | undefined)[][] = []): Block[] {
  const entered = points
    .filter((point): point is number[] => !point.includes(undefined))
    .sort(([a], [b]) => a - b);
  if (!entered.length) return [];
  const series = {
    label: title,
    colour: 'blue' as const,
    x: entered.map(([offsetKHz]) => offsetKHz),
    y: entered.map(([, level]) => level),
  };
  const figure = {
    title,
    caption: 'The same on both sides of the channel, linear between the points, and held past the last.',
    x: { label: 'Offset', unit: 'kHz', min: 0 },
    y,
    series: [
      { ...series, kind: 'line' as const },
      { ...series, label: 'Entered', kind: 'points' as const },
    ],
  };
  return [{ kind: 'figure', figure }];
}

const curves = computed(() => {
  const { selectivity, blocking } = project.study.receiver ?? {};
  return [
    ...curve(
      'Selectivity',
      { label: 'Rejection', unit: 'dB' },
      selectivity?.map((point) => [point.offsetKHz, point.rejectionDb]),
    ),
    ...curve(
      'Blocking',
      { label: 'Blocking level', unit: 'dBm' },
      blocking?.map((point) => [point.offsetKHz, point.levelDbm]),
    ),
  ];
});
</script>

<template>
  <BlockList v-if="curves.length" :blocks="curves" />
  <ResultPane v-if="project.study.emitters?.length" v-slot="{ result }" :job="live">
    <BlockList :blocks="result.blocks.mechanisms" />
  </ResultPane>
  <p v-else class="muted">
    The points are drawn here as you enter them. Once the scenario has emitters, each mechanism's margin
    appears too.
  </p>
</template>
