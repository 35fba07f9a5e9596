<script setup lang="ts">
import { computed, ref, useId } from 'vue';
import { driveSchema } from '#shared/api/simulation.ts';
import { fieldInfo } from '#shared/study/fields.ts';
import { formatQuantity } from '#shared/units/format.ts';
import BlockList from '../../components/BlockList.vue';
import QuantityInput from '../../components/QuantityInput.vue';
import ResultPane from '../../components/ResultPane.vue';
import { useLive } from '../../composables/use-live.ts';

const info = { ...fieldInfo.get(driveSchema), fallback: 'threshold' };
const fieldId = useId();
/** Empty follows the simulated threshold. */
const toneDbm = ref<number>();
const spectrum = useLive('simulation.spectrum', ['receiver'], () => ({ toneDbm: toneDbm.value }));
const shownDbm = computed(() => toneDbm.value ?? spectrum.result?.result.point.toneDbm);
</script>

<template>
  <div v-if="spectrum.result" class="drive card row">
    <label :for="fieldId">{{ info.label }}</label>
    <div class="entry"><QuantityInput :id="fieldId" v-model="toneDbm" :info /></div>
    <input
      type="range"
      aria-label="Drive level"
      :aria-valuetext="formatQuantity(shownDbm, 'dBm')"
      :min="spectrum.result.rangeDbm[0]"
      :max="spectrum.result.rangeDbm[1]"
      step="0.5"
      :value="shownDbm"
      @input="toneDbm = ($event.target as HTMLInputElement).valueAsNumber"
    />
    <button :disabled="toneDbm === undefined" @click="toneDbm = undefined">Back to the threshold</button>
  </div>
  <ResultPane v-slot="{ result }" :job="spectrum"><BlockList :blocks="result.blocks" /></ResultPane>
</template>

<style scoped>
.drive {
  flex-wrap: nowrap;
}
.entry {
  width: 150px;
}
[type='range'] {
  flex: 1;
}
</style>
