<script setup lang="ts" generic="Name extends string">
import { computed, ref, watch } from 'vue';
import type { Population, Way } from '#shared/study/populations.ts';
import ChoiceButtons from '../../components/ChoiceButtons.vue';
import FormSection from '../../components/FormSection.vue';
import { useProject } from '../../stores/project.ts';

/** A section of a population's form that can be filled in one of several ways. Choosing one clears the others. */
const { index, ways, starts } = defineProps<{
  index: number;
  title: string;
  ways: Record<Name, Way>;
  /** What a way's fields start with. */
  starts?: Partial<Population>;
}>();
defineSlots<{ default(props: { way: Name; fields: Way['fields'] }): unknown }>();

const project = useProject();
const names = Object.keys(ways) as Name[];
const labels: Record<string, string> = Object.fromEntries(names.map((name) => [name, ways[name].label]));
/** Until one of its fields is entered, the study does not show which way was chosen. */
const picked = ref<string>(names[0]);
const given = computed(() =>
  names.find((name) =>
    ways[name].fields.some((key) => project.study.populations?.[index][key] !== undefined),
  ),
);
const way = computed(() => given.value ?? (picked.value as Name));
watch(given, (name) => name && (picked.value = name), { immediate: true });

function choose(name: string | undefined): void {
  if (!name || name === way.value) return;
  picked.value = name;
  project.edit(
    names.flatMap((each) =>
      ways[each].fields.map((key) => ({
        path: ['populations', index, key],
        value: each === name ? starts?.[key] : undefined,
      })),
    ),
  );
}
</script>

<template>
  <FormSection :title>
    <template #actions>
      <ChoiceButtons
        :model-value="way"
        :label="`${title}, given as`"
        :options="labels"
        @update:model-value="choose"
      />
    </template>
    <slot :way :fields="ways[way].fields" />
  </FormSection>
</template>
