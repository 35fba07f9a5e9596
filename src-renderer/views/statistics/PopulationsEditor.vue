<script setup lang="ts">
import { computed, ref } from 'vue';
import { DEFAULT_RULE } from '#shared/study/assessment.ts';
import { POPULATION_WAYS } from '#shared/study/populations.ts';
import FormSection from '../../components/FormSection.vue';
import PropagationFields from '../../components/PropagationFields.vue';
import StudyField from '../../components/StudyField.vue';
import StudyTable from '../../components/StudyTable.vue';
import { useProject } from '../../stores/project.ts';
import RulePicker from '../compliance/RulePicker.vue';
import WayChoice from './WayChoice.vue';

const project = useProject();
const selected = ref(0);
const populations = computed(() => project.study.populations ?? []);
const index = computed(() => Math.min(selected.value, populations.value.length - 1));
const at = (...keys: string[]): (string | number)[] => ['populations', index.value, ...keys];

function newPopulation(place: number): object {
  let number = place + 1;
  while (populations.value.some(({ name }) => name === `Population ${number}`)) number++;
  return { name: `Population ${number}` };
}
</script>

<template>
  <StudyTable
    v-model:selected="selected"
    path="populations"
    title="Populations"
    noun="population"
    :columns="['name', 'dutyCycle', 'minDistanceM', 'maxDistanceM']"
    :new-row="newPopulation"
  />
  <div v-if="index >= 0" :key="`${index} of ${populations.length}`" class="stack">
    <WayChoice
      v-slot="{ fields }"
      :index
      :title="`${populations[index].name ?? 'This population'}: how many`"
      :ways="POPULATION_WAYS.number"
    >
      <StudyField v-for="key in fields" :key :path="at(key)" />
    </WayChoice>
    <WayChoice v-slot="{ way }" :index title="Frequencies" :ways="POPULATION_WAYS.frequency">
      <StudyTable
        v-if="way === 'list'"
        :path="at('frequenciesMHz')"
        title="Channels"
        noun="channel"
        :columns="['']"
        :new-row="
          () => populations[index].frequenciesMHz?.at(-1) ?? project.study.receiver?.frequencyMHz ?? 100
        "
      />
      <StudyField v-for="key in ['fromMHz', 'toMHz', 'stepKHz']" v-else :key :path="at('hopping', key)" />
    </WayChoice>
    <WayChoice
      v-slot="{ way, fields }"
      :index
      title="Power"
      :ways="POPULATION_WAYS.power"
      :starts="{ rule: project.study.assessment?.rule ?? DEFAULT_RULE }"
    >
      <RulePicker v-if="way === 'rule'" :path="at('rule').join('.')" />
      <StudyField v-for="key in fields" v-else :key :path="at(key)" />
    </WayChoice>
    <FormSection title="Path"><PropagationFields :path="at('propagation')" shadowing /></FormSection>
    <FormSection title="Signal">
      <StudyField v-for="key in ['bandwidthKHz', 'modulation', 'floorDbcPerHz']" :key :path="at(key)" />
      <StudyTable
        :path="at('mask')"
        title="Emission mask"
        noun="mask point"
        :columns="['offsetKHz', { key: 'levelDbcPerHz', label: 'Density', unit: 'dBc/Hz' }]"
      />
    </FormSection>
  </div>
</template>
