<script setup lang="ts">
import { BookmarkPlus } from '@lucide/vue';
import { computed } from 'vue';
import type { ReceiverGroup } from '#shared/api/assessment.ts';
import BlockList from '../../components/BlockList.vue';
import ResultPane from '../../components/ResultPane.vue';
import ViewLayout from '../../components/ViewLayout.vue';
import { useReceiver } from '../../composables/use-assessment.ts';
import { placeOf } from '../../stores/navigation.ts';
import { useProject } from '../../stores/project.ts';
import { keepInLibrary } from '../library/keep.ts';
import ChainStep from './ChainStep.vue';
import ChannelStep from './ChannelStep.vue';
import SelectivityResults from './SelectivityResults.vue';
import SelectivityStep from './SelectivityStep.vue';
import ThresholdStep from './ThresholdStep.vue';

const project = useProject();
const live = useReceiver();

const GROUPS: Record<string, ReceiverGroup[]> = {
  channel: ['summary', 'spectrum'],
  chain: ['summary', 'cascade'],

  threshold: ['summary', 'threshold', 'protection', 'published'],
};

const steps = computed(() => {
  const { receiver } = project.study;
  const open = project.problemsIn('receiver').map(({ path }) => placeOf(path)[1]);
  return [
    { id: 'channel', label: 'Channel', done: Boolean(receiver) && !open.includes('channel') },
    {
      id: 'chain',
      label: 'Chain',
      done: Boolean(receiver?.stages ?? receiver?.dataSheet) && !open.includes('chain'),
    },
    {
      id: 'selectivity',
      label: 'Selectivity',
      done: Boolean(receiver?.selectivity && receiver.blocking) && !open.includes('selectivity'),
    },
    { id: 'threshold', label: 'Threshold', done: Boolean(live.result && !live.failure) },
  ];
});
</script>

<template>
  <ViewLayout
    view="receiver"
    title="Victim receiver"
    :steps
    wizard
    :then="{ view: 'scenario', label: 'Scenario' }"
    help="guide"
  >
    <template #actions>
      <button :disabled="!project.study.receiver" @click="keepInLibrary('receivers', project.study.receiver)">
        <BookmarkPlus />Keep in library
      </button>
    </template>
    <template #default="{ step }">
      <ChannelStep v-if="step === 'channel'" />
      <ChainStep v-else-if="step === 'chain'" :result="live.failure ? undefined : live.result?.result" />
      <SelectivityStep v-else-if="step === 'selectivity'" />
      <ThresholdStep v-else />
    </template>
    <template #results="{ step }">
      <SelectivityResults v-if="step === 'selectivity'" />
      <ResultPane v-else v-slot="{ result }" :job="live">
        <BlockList :blocks="GROUPS[step].flatMap((group) => result.blocks[group])" />
        <!-- A data sheet has no cascade to show, and its reader looks for the level of each tone. -->
        <BlockList
          v-if="step === 'chain' && project.study.receiver?.dataSheet"
          :blocks="result.blocks.threshold"
        />
      </ResultPane>
    </template>
  </ViewLayout>
</template>
