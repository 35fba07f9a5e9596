<script setup lang="ts">
import { computed } from 'vue';
import { applyChanges } from '#shared/study/changes.ts';
import BlockList from '../../components/BlockList.vue';
import FormSection from '../../components/FormSection.vue';
import ResultPane from '../../components/ResultPane.vue';
import StudyField from '../../components/StudyField.vue';
import StudyTable from '../../components/StudyTable.vue';
import { SCENARIO_PARTS } from '../../composables/use-assessment.ts';
import { useLive } from '../../composables/use-live.ts';
import { useProject } from '../../stores/project.ts';

const project = useProject();
const band = computed(() => project.study.assessment?.scan);
const listed = computed(() => project.study.receiver?.channelsMHz);
const scan = useLive('assessment.scan', SCENARIO_PARTS, () => ({}));
const scenario = useLive('assessment.run', SCENARIO_PARTS, () => (listed.value ? {} : null));

/** A band whose fields have all been cleared is no band, and must not be asked for. */
function setBand(key: string, value: unknown, gesture?: symbol): void {
  const next = applyChanges(band.value ?? {}, [{ path: [key], value }]);
  project.set('assessment.scan', Object.keys(next).length ? next : undefined, gesture);
}
</script>

<template>
  <div class="columns narrow">
    <div class="stack card">
      <FormSection
        title="Scan a band"
        hint="The receiver is tuned to each channel in turn. Its filters stay where they are. Without a band, 50 channels on each side are scanned."
      >
        <StudyField
          v-for="key in ['fromMHz', 'toMHz', 'stepKHz']"
          :key
          :path="['assessment', 'scan', key]"
          :save="(value, gesture) => setBand(key, value, gesture)"
        />
      </FormSection>
      <StudyTable
        path="receiver.channelsMHz"
        title="Further channels"
        noun="channel"
        :columns="['']"
        :new-row="() => listed?.at(-1) ?? project.study.receiver?.frequencyMHz ?? 1"
      />
    </div>
    <div class="stack">
      <ResultPane v-slot="{ result }" :job="scan"><BlockList :blocks="result.blocks" /></ResultPane>
      <ResultPane v-if="listed" v-slot="{ result }" :job="scenario"
        ><BlockList :blocks="result.blocks.channels"
      /></ResultPane>
    </div>
  </div>
</template>
