<script setup lang="ts">
import { computed } from 'vue';
import type { ReceiverResult } from '#shared/results/assessment.ts';
import { stageName, type Stage } from '#shared/study/stages.ts';
import type { Draft } from '#shared/study/study.ts';
import { formatMargin } from '#shared/units/format.ts';
import { useProject } from '../../stores/project.ts';

const props = defineProps<{ stages: Draft<Stage>[]; result?: ReceiverResult }>();
const selected = defineModel<number>();
const project = useProject();

/** Each symbol with its leads, in a box of 84 by 40. */
const SYMBOLS: Record<Stage['kind'], string> = {
  amplifier: 'M0 20H28M28 4V36L58 20ZM58 20H84',
  mixer: 'M0 20H27M57 20H84M27 20a15 15 0 1 0 30 0a15 15 0 1 0-30 0M31.4 9.4 52.6 30.6M52.6 9.4 31.4 30.6',
  filter: 'M0 20H26M58 20H84M26 5H58V35H26ZM30 29C37 29 35 11 40 11H44C49 11 47 29 54 29',
  attenuator: 'M0 20H26M58 20H84M26 5H58V35H26ZM26 20H30L32 14 36 26 40 14 44 26 48 14 52 26 54 20H58',
  cable: 'M0 20H28M60 20H84M28 13H56a4 7 0 0 1 0 14H28a4 7 0 0 1 0-14a4 7 0 0 1 0 14',
};

const notes = computed(() =>
  props.stages.map((_, i) => {
    if (project.problemsIn('receiver').some(({ path }) => path[1] === 'stages' && path[2] === i))
      return ['unfinished'];
    if (props.stages.length < 2) return [];
    const shares = props.result?.threshold.stageShares ?? [];
    return [
      ...(props.result?.cascade.noiseLimitingStage === i ? ['limits noise'] : []),
      ...(shares[i] > 0 && shares[i] === Math.max(...shares) ? ['limits IM3'] : []),
    ];
  }),
);
</script>

<template>
  <div class="diagram card" role="group" aria-label="Block diagram">
    <svg class="antenna" viewBox="0 0 24 40" aria-hidden="true"><path d="M24 20H12V2M3 2H21L12 13Z" /></svg>
    <button
      v-for="(stage, i) in stages"
      :key="i"
      class="quiet"
      :aria-pressed="i === selected"
      :title="stageName(stage, i)"
      @click="selected = i"
    >
      <svg viewBox="0 0 84 40" aria-hidden="true"><path :d="SYMBOLS[stage.kind ?? 'amplifier']" /></svg>
      <span class="truncate">{{ stageName(stage, i) }}</span>
      <span v-if="result?.cascade.stages.length === stages.length" class="muted">{{
        formatMargin(result.cascade.stages[i].gainDb)
      }}</span>
      <span v-for="note in notes[i]" :key="note" class="tag">{{ note }}</span>
    </button>
  </div>
</template>

<style scoped>
.diagram {
  display: flex;
  flex-wrap: wrap;
  align-items: start;
  gap: 6px 0;
  padding: 6px;
  background: var(--raised);
}
svg {
  height: 36px;
  fill: none;
  stroke: currentcolor;
  stroke-linejoin: round;
  stroke-width: 1.5;
}
.antenna {
  margin-top: 4px;
}
button {
  flex-direction: column;
  gap: 1px;
  width: 76px;
  padding: 4px 0;
  border: 0;
  font-size: 11.5px;
}
button[aria-pressed='true'] {
  background: var(--accent-soft);
}
button span {
  max-width: 74px;
}
.tag {
  padding: 0 4px;
  font-size: 10.5px;
}
</style>
