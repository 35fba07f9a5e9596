<script setup lang="ts">
import { ref } from 'vue';
import type { PlannedRun } from '#shared/api/bench.ts';
import { countOf } from '#shared/units/format.ts';
import BlockList from '../../components/BlockList.vue';
import ModalDialog from '../../components/ModalDialog.vue';
import NoticeBox from '../../components/NoticeBox.vue';
import WiringDiagram from './WiringDiagram.vue';

defineProps<{
  planned: PlannedRun;
  through: boolean;
  /** Points of the last run that are not in the study, and that this run would replace. */
  replacedPoints: number;
}>();
const emit = defineEmits<{ confirm: []; close: [] }>();

/** Asked anew for every run, and never stored. */
const checked = ref(false);
</script>

<template>
  <ModalDialog :title="through ? 'Check the generators' : 'Before RF goes on'" wide @close="emit('close')">
    <NoticeBox v-if="replacedPoints" tone="warning">
      This replaces the last run's {{ countOf(replacedPoints, 'point') }}, which you have not added as a
      sweep.
    </NoticeBox>
    <WiringDiagram :plan="planned.plan" :through />
    <BlockList :blocks="through ? planned.blocks.generators : planned.blocks.sweep" />
    <template #actions>
      <label class="check">
        <input v-model="checked" type="checkbox" />The wiring is as shown, and the device and the analyser can
        take these levels
      </label>
      <button class="push" @click="emit('close')">Cancel</button>
      <button class="primary" :disabled="!checked" @click="emit('confirm')">Switch RF on</button>
    </template>
  </ModalDialog>
</template>
