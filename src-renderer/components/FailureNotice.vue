<script setup lang="ts">
import { computed } from 'vue';
import type { Failure } from '#shared/errors.ts';
import { describeMessage, describePath } from '#shared/study/lookup.ts';
import { studySchema } from '#shared/study/study.ts';
import { problemsOf } from '#shared/study/validate.ts';
import { useNavigation } from '../stores/navigation.ts';
import { useProject } from '../stores/project.ts';
import NoticeBox from './NoticeBox.vue';

/** Why there is no result, with a link to each field at fault. */
const { failure } = defineProps<{ failure: Failure }>();
const project = useProject();
const navigation = useNavigation();

const MOST_LISTED = 8;

/** A part that has not been begun is put as the fields that it needs. */
const problems = computed(() =>
  failure.problems.flatMap((problem) => {
    const inside =
      problem.missing && problem.path.length === 1 ? problemsOf(studySchema, { [problem.path[0]]: {} }) : [];
    return inside.length && inside.every(({ missing }) => missing) ? inside : [problem];
  }),
);
const unfinished = computed(
  () => failure.problems.length > 0 && failure.problems.every(({ missing }) => missing),
);
</script>

<template>
  <NoticeBox :tone="unfinished || failure.kind === 'cancelled' ? 'info' : 'danger'">
    <template v-if="failure.problems.length">
      <b>{{ unfinished ? 'Results appear once these are entered' : 'These entries need attention' }}</b>
      <ul>
        <li v-for="({ path, message, missing }, i) in problems.slice(0, MOST_LISTED)" :key="i">
          <button class="link" @click="navigation.reveal(path)">
            {{ describePath(project.study, path) || 'The study' }}
          </button>
          {{ missing && message.endsWith('is needed') ? '' : describeMessage(project.study, path, message) }}
        </li>
        <li v-if="problems.length > MOST_LISTED">and {{ problems.length - MOST_LISTED }} more</li>
      </ul>
    </template>
    <template v-else>{{ failure.message }}</template>
    <slot />
  </NoticeBox>
</template>

<style scoped>
ul {
  margin-top: 4px;
  padding-left: 16px;
  line-height: 1.9;
}
</style>
