<script setup lang="ts">
import { Play } from '@lucide/vue';
import { computed, watch } from 'vue';
import type { StatisticsGroup } from '#shared/api/statistics.ts';
import BlockList from '../../components/BlockList.vue';
import EmptyState from '../../components/EmptyState.vue';
import FailureNotice from '../../components/FailureNotice.vue';
import FormSection from '../../components/FormSection.vue';
import JobProgress from '../../components/JobProgress.vue';
import NoticeBox from '../../components/NoticeBox.vue';
import ResultPane from '../../components/ResultPane.vue';
import StudyField from '../../components/StudyField.vue';
import ViewLayout from '../../components/ViewLayout.vue';
import { useLive } from '../../composables/use-live.ts';
import { useNavigation } from '../../stores/navigation.ts';
import { useProject } from '../../stores/project.ts';
import RulePicker from '../compliance/RulePicker.vue';
import EventsTab from './EventsTab.vue';
import { RUN_PARTS, useStatisticsRun } from './run-store.ts';
import RunCheck from './RunCheck.vue';

const TABS = [
  { id: 'risk', label: 'Risk' },
  { id: 'limit', label: 'Derived limit' },
  { id: 'curves', label: 'Curves' },
  { id: 'events', label: 'Events' },
];

const project = useProject();
const navigation = useNavigation();
const runner = useStatisticsRun();
const stored = useLive('statistics.stored', RUN_PARTS, () => ({}));
watch(() => runner.finished, stored.refresh);

const populated = computed(() => Boolean(project.study.populations?.length));
</script>

<template>
  <ViewLayout
    view="statistics"
    title="Statistics"
    :steps="populated && stored.result?.run ? TABS : undefined"
    form="narrow"
    help="statistics"
  >
    <template v-if="populated" #actions>
      <button @click="navigation.go('scenario', 'populations')">Edit populations</button>
      <button
        class="primary"
        :disabled="runner.job.running || project.unreadEntries.size > 0"
        @click="runner.start()"
      >
        <Play />Run
      </button>
    </template>
    <template v-if="populated">
      <FormSection title="Monte Carlo run">
        <StudyField
          v-for="key in ['events', 'seed', 'precision', 'curveEvents']"
          :key
          :path="['statistics', key]"
        />
      </FormSection>
      <FormSection title="Derived limit">
        <StudyField path="statistics.targetProbability" />
        <RulePicker path="assessment.rule" />
      </FormSection>
      <FormSection title="Wanted signal">
        <StudyField path="receiver.wantedDbm" />
        <StudyField path="statistics.wantedFadingDb" />
        <StudyField path="statistics.rayleighFading" />
      </FormSection>
    </template>
    <EmptyState
      v-else
      title="No populations yet"
      text="Describe how many devices there are, how busy and how close. A Monte Carlo run then finds how often the receiver fails, and the emission limit that keeps that under a target."
    >
      <button class="primary" @click="navigation.go('scenario', 'populations')">Add a population</button>
    </EmptyState>

    <template v-if="populated" #results="{ step }">
      <div v-if="runner.job.running || stored.result?.run?.stale" class="pinned">
        <JobProgress v-if="runner.job.running" :job="runner.job" />
        <NoticeBox v-else tone="warning">
          <b>Out of date.</b> The study was edited after this run. Run it again, or undo the edit.
        </NoticeBox>
      </div>
      <FailureNotice
        v-if="runner.job.failure && (stored.result?.run || runner.job.failure.kind !== 'input')"
        :failure="runner.job.failure"
      />
      <ResultPane v-slot="{ result: { run } }" :job="stored">
        <div v-if="run" class="stack" :class="{ earlier: run.stale || runner.job.running }">
          <EventsTab v-if="step === 'events'" :key="run.inputHash" :run />
          <BlockList
            v-else
            :blocks="[...run.blocks[(step || 'risk') as StatisticsGroup], ...run.blocks.warnings]"
          />
        </div>
        <RunCheck v-else
          ><p v-if="!runner.job.running" class="muted">Press Run to draw the events.</p></RunCheck
        >
      </ResultPane>
    </template>
  </ViewLayout>
</template>

<style scoped>
.pinned {
  position: sticky;
  top: -14px;
  z-index: 3;
}
/* Drained of colour but still readable, since its events can still be opened. */
.earlier {
  filter: grayscale(1);
}
</style>
