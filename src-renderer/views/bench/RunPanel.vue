<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import type { Figure } from '#shared/content/figure.ts';
import type { RunStep } from '#shared/results/bench-run.ts';
import { countOf } from '#shared/units/format.ts';
import BlockList from '../../components/BlockList.vue';
import FailureNotice from '../../components/FailureNotice.vue';
import JobProgress from '../../components/JobProgress.vue';
import NoticeBox from '../../components/NoticeBox.vue';
import ResultPane from '../../components/ResultPane.vue';
import { useLive } from '../../composables/use-live.ts';
import { useProject } from '../../stores/project.ts';
import { useBench } from './bench-store.ts';
import ConfirmRun from './ConfirmRun.vue';
import WiringDiagram from './WiringDiagram.vue';

const ENDINGS = { running: 'was cut off', cancelled: 'was cancelled', fault: 'stopped on a fault' };

const project = useProject();
const bench = useBench();
const planned = useLive('bench.plan', ['bench', 'receiver'], () => ({}));
const asked = ref<RunStep | null>(null);
const last = computed(() => bench.state.result?.lastRun);
const inStudy = computed(() =>
  project.study.bench?.sweeps?.some(
    ({ startedAt, points }) => startedAt === last.value?.startedAt && points?.length === last.value?.points,
  ),
);
const unkept = computed(() => (inStudy.value ? 0 : (last.value?.points ?? 0)));
const live = computed(() => bench.run.progress?.partial as Figure | undefined);
// An entry that cannot be read may be a lower maximum level that the plan has not seen.
const ready = computed(
  () => !bench.busy && !planned.running && !planned.failure && !project.unreadEntries.size,
);

watch(() => planned.result?.key, bench.refresh, { immediate: true });

function start(): void {
  if (asked.value && planned.result) void bench.start(asked.value, planned.result);
  asked.value = null;
}
</script>

<template>
  <template v-if="bench.run.running">
    <JobProgress :job="bench.run" />
    <BlockList v-if="live" :blocks="[{ kind: 'figure', figure: live }]" />
  </template>
  <template v-else>
    <NoticeBox v-if="bench.fault" tone="danger">{{ bench.fault }}</NoticeBox>
    <FailureNotice v-else-if="bench.run.failure" :failure="bench.run.failure" />
    <NoticeBox v-if="last && (last.status !== 'finished' || unkept)">
      The last run {{ last.status === 'finished' ? 'finished' : ENDINGS[last.status] }} with
      {{ last.points }} of {{ countOf(last.plannedPoints, 'point') }} measured.
      <template v-if="last.status !== 'finished' && !last.current">
        To resume it, change the receiver and the settings back.
      </template>
      <button v-if="unkept" class="link" @click="bench.keepLastRun()">Add them as a sweep</button>
    </NoticeBox>
    <ResultPane v-slot="{ result }" :job="planned">
      <div class="row">
        <button
          v-if="last?.current && last.status !== 'finished'"
          class="primary"
          :disabled="!ready"
          @click="asked = 'resume'"
        >
          Resume the run…
        </button>
        <button
          :class="{ primary: !last?.current || last.status === 'finished' }"
          :disabled="!ready"
          @click="asked = 'sweep'"
        >
          Start a run…
        </button>
        <button
          v-if="last?.current && last.status === 'finished'"
          :disabled="!ready"
          @click="asked = 'generators'"
        >
          Check the generators…
        </button>
      </div>
      <WiringDiagram :plan="result.plan" />
      <BlockList :blocks="result.blocks.sweep" />
    </ResultPane>
  </template>
  <ConfirmRun
    v-if="asked && planned.result"
    :key="planned.result.key"
    :planned="planned.result"
    :through="asked === 'generators'"
    :replaced-points="asked === 'sweep' ? unkept : 0"
    @confirm="start"
    @close="asked = null"
  />
</template>
