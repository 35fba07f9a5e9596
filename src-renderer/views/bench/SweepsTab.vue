<script setup lang="ts">
import { Trash2 } from '@lucide/vue';
import { computed, useId } from 'vue';
import { SWEEP_ORIGINS, sweepName } from '#shared/study/bench.ts';
import EmptyState from '../../components/EmptyState.vue';
import FormSection from '../../components/FormSection.vue';
import StudyField from '../../components/StudyField.vue';
import type { Live } from '../../composables/use-live.ts';
import { useNavigation } from '../../stores/navigation.ts';
import { useProject } from '../../stores/project.ts';
import { chooseAndImport } from '../imports/import-flow.ts';
import SweepPoints from './SweepPoints.vue';

const { index } = defineProps<{ index: number; analysis: Live<'bench.analyse'> }>();
const emit = defineEmits<{ show: [index: number] }>();

const project = useProject();
const navigation = useNavigation();
const id = useId();
const sweeps = computed(() => project.study.bench?.sweeps ?? []);
const path = computed(() => ['bench', 'sweeps', index]);
const hasMixer = computed(() => project.study.receiver?.stages?.some(({ kind }) => kind === 'mixer'));

function type(): void {
  project.append('bench.sweeps', { origin: 'typed' });
  emit('show', sweeps.value.length - 1);
}

function prefer(value: unknown): void {
  project.edit(
    sweeps.value.map((_, i) => ({
      path: ['bench', 'sweeps', i, 'preferred'],
      value: (i === index && value) || undefined,
    })),
  );
}
</script>

<template>
  <EmptyState
    v-if="index < 0"
    title="No sweep yet"
    text="A two-tone sweep gives the receiver's measured gain, intercept and threshold. The guided run also works with no hardware, on a simulated bench."
  >
    <button class="primary" @click="navigation.go('bench', 'run')">Set up a guided run</button>
    <button @click="chooseAndImport('sweep')">Import a sweep…</button>
    <button @click="type">Type a sweep</button>
  </EmptyState>
  <template v-else>
    <FormSection title="Sweep">
      <template #actions>
        <button @click="chooseAndImport('sweep')">Import…</button>
        <button @click="type">Type one</button>
        <button
          class="icon"
          aria-label="Remove this sweep"
          title="Remove this sweep"
          @click="project.set(sweeps.length > 1 ? path : 'bench.sweeps', undefined)"
        >
          <Trash2 />
        </button>
      </template>
      <div v-if="sweeps.length > 1" class="field wide">
        <label :for="id">Sweep shown</label>
        <select :id :value="index" @change="emit('show', ($event.target as HTMLSelectElement).selectedIndex)">
          <option v-for="(sweep, i) in sweeps" :key="i" :value="i">
            {{ sweepName(sweep, i)
            }}{{ sweep.origin ? ` (${SWEEP_ORIGINS[sweep.origin].toLowerCase()})` : '' }}
          </option>
        </select>
      </div>
      <StudyField :key="`name ${index}`" :path="[...path, 'name']" wide />
      <StudyField
        v-for="key in ['inputLossDb', 'outputLossDb', 'toneRejectionDb', 'levelUncertaintyDb']"
        :key="`${key} ${index}`"
        :path="[...path, key]"
      />
      <StudyField v-if="hasMixer || sweeps[index].frontEndOnly" :path="[...path, 'frontEndOnly']" />
      <StudyField v-if="sweeps.length > 1" :path="[...path, 'preferred']" :save="prefer" />
    </FormSection>
    <SweepPoints
      :key="index"
      :index
      :fitted="analysis.failure ? undefined : analysis.result?.result.points"
    />
  </template>
</template>
