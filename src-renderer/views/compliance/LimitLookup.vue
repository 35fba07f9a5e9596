<script setup lang="ts">
import { reactive, useId } from 'vue';
import { limitQuerySchema, type LimitQuery } from '#shared/api/compliance.ts';
import { fieldInfo } from '#shared/study/fields.ts';
import BlockList from '../../components/BlockList.vue';
import FormSection from '../../components/FormSection.vue';
import QuantityInput from '../../components/QuantityInput.vue';
import ResultPane from '../../components/ResultPane.vue';
import { useLive } from '../../composables/use-live.ts';
import { useProject } from '../../stores/project.ts';
import RuleSelect from './RuleSelect.vue';

const { rule } = defineProps<{ rule: string }>();

const { frequencyMHz, fundamentalMHz, distanceM } = limitQuerySchema.shape;
const FIELDS = {
  frequencyMHz: fieldInfo.get(frequencyMHz),
  fundamentalMHz: fieldInfo.get(fundamentalMHz.unwrap()),
  distanceM: fieldInfo.get(distanceM.unwrap()),
};

const project = useProject();
const id = useId();
const { emissions, receiver } = project.study;
const query = reactive<Partial<LimitQuery> & { rule: string }>({
  rule,
  frequencyMHz: emissions?.fundamentalMHz ?? receiver?.frequencyMHz,
  fundamentalMHz: emissions?.fundamentalMHz,
  distanceM: emissions?.distanceM,
});
const live = useLive('compliance.limit', ['limitLines'], () => {
  const ownLines = project.study.limitLines?.some((line) => line.id === query.rule);
  return query.frequencyMHz === undefined ? null : { ...query, frequencyMHz: query.frequencyMHz, ownLines };
});
</script>

<template>
  <FormSection title="Look up a limit">
    <RuleSelect v-model="query.rule" label="Rule to look up" />
    <div v-for="(info, key) in FIELDS" :key class="field">
      <label :for="`${id}-${key}`">{{ info?.label }}</label>
      <QuantityInput :id="`${id}-${key}`" v-model="query[key]" :info="info ?? {}" />
    </div>
  </FormSection>
  <ResultPane v-if="query.frequencyMHz !== undefined" v-slot="{ result }" :job="live">
    <BlockList :blocks="result.blocks" />
  </ResultPane>
</template>
