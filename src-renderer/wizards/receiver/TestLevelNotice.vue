<script setup lang="ts">
import { computed } from 'vue';
import { formatQuantity } from '#shared/units/format.ts';
import NoticeBox from '../../components/NoticeBox.vue';
import { useProject } from '../../stores/project.ts';

/** Says why the threshold is not the data sheet's own test level, and offers the wanted level at which it is. */
const project = useProject();

const wantedInTestDbm = computed(() => {
  const { sensitivityDbm, wantedAboveSensitivityDb = 0 } = project.study.receiver?.dataSheet ?? {};
  return sensitivityDbm === undefined ? undefined : sensitivityDbm + wantedAboveSensitivityDb;
});
const wantedDbm = computed(() => project.study.receiver?.wantedDbm);
const differs = computed(
  () => formatQuantity(wantedInTestDbm.value, 'dBm') !== formatQuantity(wantedDbm.value, 'dBm'),
);
</script>

<template>
  <NoticeBox v-if="wantedInTestDbm !== undefined && differs">
    The wanted signal is
    {{ wantedDbm === undefined ? 'at the noise floor' : formatQuantity(wantedDbm, 'dBm') }}, so the threshold
    differs from the level in the data sheet's test.
    <button class="link" @click="project.set('receiver.wantedDbm', wantedInTestDbm)">
      Use the test's wanted signal, {{ formatQuantity(wantedInTestDbm, 'dBm') }}
    </button>
  </NoticeBox>
</template>
