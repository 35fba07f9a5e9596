<script setup lang="ts">
import { computed } from 'vue';
import type { EmitterResult } from '#shared/results/assessment.ts';
import { applyChanges } from '#shared/study/changes.ts';
import { signalFields, type Emitter } from '#shared/study/emitters.ts';
import type { Draft } from '#shared/study/study.ts';
import { countOf } from '#shared/units/format.ts';
import EmptyState from '../../components/EmptyState.vue';
import FormSection from '../../components/FormSection.vue';
import PropagationFields from '../../components/PropagationFields.vue';
import type { StudyColumn } from '../../components/study-columns.ts';
import StudyField from '../../components/StudyField.vue';
import StudyTable from '../../components/StudyTable.vue';
import { useMessages } from '../../stores/messages.ts';
import { useNavigation } from '../../stores/navigation.ts';
import { useProject } from '../../stores/project.ts';

const { received } = defineProps<{ received?: EmitterResult[] }>();
const selected = defineModel<number>('selected', { required: true });
const project = useProject();
const navigation = useNavigation();
const messages = useMessages();
const emitters = computed(() => project.study.emitters ?? []);
const index = computed(() => Math.min(selected.value, emitters.value.length - 1));
const emitter = computed(() => emitters.value[index.value]);
const path = computed(() => ['emitters', index.value]);

const columns: (string | StudyColumn)[] = [
  'name',
  { key: 'bandwidthKHz', widthPx: 90 },
  { key: 'modulation', widthPx: 170 },
  { label: 'Path loss', unit: 'dB', widthPx: 80, value: (_, i) => received?.[i]?.pathLossDb ?? null },
];

function copyToAll(keys: string[], takesIt: (other: Draft<Emitter>) => boolean = () => true): void {
  const changes = keys.map((key) => ({ path: [key], value: emitter.value[key as keyof Emitter] }));
  messages.inform(`Applied to ${countOf(emitters.value.filter(takesIt).length, 'emitter')}.`);
  project.set(
    'emitters',
    emitters.value.map((other) => (takesIt(other) ? applyChanges(other, changes) : other)),
  );
}

const hasPath = ({ distanceM }: Draft<Emitter>): boolean => distanceM !== undefined;
</script>

<template>
  <EmptyState
    v-if="!emitter"
    title="No emitters yet"
    text="Each emitter starts as a pure tone in free space. This step gives it a path-loss model, a modulation and unwanted emissions."
  >
    <button @click="navigation.go('scenario', 'emitters')">Add emitters</button>
  </EmptyState>
  <template v-else>
    <StudyTable
      v-model:selected="selected"
      class="chooser"
      path="emitters"
      title="Emitters"
      noun="emitter"
      :columns
      fixed
    />
    <FormSection
      :title="`Path from ${emitter.name ?? 'this emitter'}`"
      :hint="
        hasPath(emitter)
          ? undefined
          : 'Its level is not given with a distance, so no path-loss model applies.'
      "
    >
      <template v-if="hasPath(emitter) && emitters.length > 1" #actions>
        <button @click="copyToAll(['propagation'], hasPath)">Apply this path to all</button>
      </template>
      <PropagationFields v-if="hasPath(emitter) || emitter.propagation" :path="[...path, 'propagation']" />
    </FormSection>
    <FormSection
      :title="`Unwanted emissions of ${emitter.name ?? 'this emitter'}`"
      hint="What it radiates beside its own channel: a flat floor, a mask, or both."
    >
      <template v-if="emitters.length > 1" #actions>
        <button
          title="Copies the bandwidth, modulation, floor and mask"
          @click="copyToAll(Object.keys(signalFields))"
        >
          Apply this signal to all
        </button>
      </template>
      <StudyField :path="[...path, 'floorDbcPerHz']" />
      <StudyTable
        :path="[...path, 'mask']"
        title="Emission mask"
        noun="mask point"
        :columns="['offsetKHz', 'levelDbcPerHz']"
      />
    </FormSection>
  </template>
</template>

<style scoped>
.chooser :deep(.table-frame) {
  max-height: 184px;
}
</style>
