<script setup lang="ts">
import { ArrowLeft, ArrowRight, Trash2 } from '@lucide/vue';
import { computed } from 'vue';
import { ORDERS, STAGE_KINDS, type Stage } from '#shared/study/stages.ts';
import type { Draft } from '#shared/study/study.ts';
import FormSection from '../../components/FormSection.vue';
import IconButton from '../../components/IconButton.vue';
import StudyField from '../../components/StudyField.vue';
import StudyTable from '../../components/StudyTable.vue';
import { useProject } from '../../stores/project.ts';
import { withStages } from './chain-edits.ts';
import FilterFields from './FilterFields.vue';

const index = defineModel<number>('index', { required: true });
const project = useProject();
const stages = computed(() => project.study.receiver?.stages ?? []);
const stage = computed(() => stages.value[index.value]);
const path = computed(() => ['receiver', 'stages', index.value]);
const hasPoints = computed(
  () => 'points' in stage.value || (stage.value.kind === 'filter' && !stage.value.response),
);

/** Third order first, as it is the one that every data sheet gives. */
const orders = [3, ...ORDERS.filter((order) => order !== 3)];

function replace(next: Draft<Stage>[]): void {
  project.dropUnread();
  project.edit(withStages(project.study.receiver ?? {}, next));
}

function move(by: number): void {
  const to = index.value + by;
  replace(stages.value.toSpliced(index.value, 1).toSpliced(to, 0, stage.value));
  index.value = to;
}

/** An intercept is given at the input or at the output, so entering one clears the other. */
function interceptSaver(key: string): (value: unknown, gesture?: symbol) => void {
  const other = `${key.startsWith('i') ? 'o' : 'i'}${key.slice(1)}`;
  return (value, gesture) =>
    project.edit(
      [
        { path: [...path.value, key], value },
        ...(value === undefined ? [] : [{ path: [...path.value, other] }]),
      ],
      gesture,
    );
}
</script>

<template>
  <FormSection :title="`Stage ${index + 1}: ${STAGE_KINDS[stage.kind ?? 'amplifier'].toLowerCase()}`">
    <template #actions>
      <IconButton
        :icon="ArrowLeft"
        label="Move the stage earlier"
        tip="Move earlier"
        :disabled="index === 0"
        @click="move(-1)"
      />
      <IconButton
        :icon="ArrowRight"
        label="Move the stage later"
        tip="Move later"
        :disabled="index === stages.length - 1"
        @click="move(1)"
      />
      <IconButton :icon="Trash2" label="Remove the stage" @click="replace(stages.toSpliced(index, 1))" />
    </template>
    <StudyField :path="[...path, 'name']" />
    <template v-if="stage.kind === 'amplifier' || stage.kind === 'mixer'">
      <StudyField :path="[...path, 'gainDb']" />
      <StudyField :path="[...path, 'noiseFigureDb']" />
      <template v-for="side in ['iip', 'oip']" :key="side">
        <StudyField
          v-for="order in orders"
          :key="order"
          :path="[...path, `${side}${order}Dbm`]"
          :save="interceptSaver(`${side}${order}Dbm`)"
        />
      </template>
      <p class="muted small">
        Give each intercept at the input (IIP) or at the output (OIP). An order without one is not computed.
      </p>
      <StudyField v-if="stage.kind === 'mixer'" :path="[...path, 'loMHz']" />
      <StudyField :path="[...path, 'inputP1dbDbm']" />
    </template>
    <FilterFields v-else-if="stage.kind === 'filter'" :path :filter="stage" />
    <template v-else-if="!hasPoints">
      <StudyField :path="[...path, 'lossDb']" />
      <StudyField v-if="stage.kind === 'cable'" :path="[...path, 'atMHz']" />
    </template>
    <StudyTable
      v-if="hasPoints"
      :path="[...path, 'points']"
      :title="stage.kind === 'amplifier' ? 'Roll-off below the gain' : 'Loss against frequency'"
      noun="point"
      :columns="['frequencyMHz', 'lossDb']"
    />
    <StudyField :path="[...path, 'source']" hint="" wide />
  </FormSection>
</template>
