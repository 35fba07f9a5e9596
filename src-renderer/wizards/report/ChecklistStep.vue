<script setup lang="ts">
import { CircleCheck, Paperclip, TriangleAlert } from '@lucide/vue';
import { computed } from 'vue';
import type { ChecklistItem, ReportStep } from '#shared/results/report.ts';
import { toPath } from '#shared/study/lookup.ts';
import { countOf } from '#shared/units/format.ts';
import FormSection from '../../components/FormSection.vue';
import NoticeBox from '../../components/NoticeBox.vue';
import StudyField from '../../components/StudyField.vue';
import { useNavigation } from '../../stores/navigation.ts';

const { checklist } = defineProps<{ checklist: ChecklistItem[] }>();
const navigation = useNavigation();
const missing = computed(() => checklist.filter(({ state }) => state === 'missing').length);

function mend(path: string, step?: ReportStep): void {
  navigation.reveal(toPath(path));
  if (navigation.view === 'report') navigation.go('report', step);
}

const ICONS = { done: CircleCheck, missing: TriangleAlert, external: Paperclip };
</script>

<template>
  <FormSection
    title="What a report should state"
    hint="The list checks that an entry is there, not that it is right."
  >
    <StudyField path="report.purpose" hint="" />
    <NoticeBox :tone="missing ? 'warning' : 'info'">{{
      missing ? `${countOf(missing, 'point')} still open.` : 'Nothing is missing.'
    }}</NoticeBox>
    <ul aria-label="Checklist">
      <li v-for="{ label, source, state, lacking, step } in checklist" :key="label" :class="state">
        <component :is="ICONS[state]" />
        <div>
          <b>{{ label }}</b> <span class="muted small">{{ source }}</span>
          <p v-if="state === 'missing'">
            Missing:
            <button v-for="{ what, path } in lacking" :key="what" class="link" @click="mend(path, step)">
              {{ what }}
            </button>
          </p>
          <p v-else class="muted">
            {{ state === 'done' ? 'Stated.' : 'Not part of this report: attach it separately.' }}
          </p>
        </div>
      </li>
    </ul>
  </FormSection>
</template>

<style scoped>
ul {
  margin: 0;
  padding: 0;
}
li {
  display: flex;
  gap: 8px;
  padding: 6px 0;
  border-top: 1px solid var(--border);
}
li > svg {
  margin-top: 2px;
}
b,
button {
  margin-right: 10px;
}
.done > svg {
  color: var(--good);
}
.missing > svg {
  color: var(--warn);
}
</style>
