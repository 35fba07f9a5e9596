<script setup lang="ts">
import { Stamp } from '@lucide/vue';
import { computed, onUnmounted, ref, watch } from 'vue';
import type { IssuedReport, ReportStatus } from '#shared/results/report.ts';
import { countOf } from '#shared/units/format.ts';
import FormSection from '../../components/FormSection.vue';
import NoticeBox from '../../components/NoticeBox.vue';
import StudyField from '../../components/StudyField.vue';
import { call } from '../../host/client.ts';
import { useMessages } from '../../stores/messages.ts';
import { useProject } from '../../stores/project.ts';
import { shownIssue } from './shown.ts';

const props = defineProps<{ status: ReportStatus; outdated: boolean; refresh: () => Promise<unknown> }>();

const project = useProject();
const messages = useMessages();
const issuing = ref(false);
const number = computed(() => project.study.report?.number?.trim());
const last = computed(() => props.status.issued.findLast((each) => each.number === number.value));
const revision = computed(() => (last.value?.revision ?? 0) + 1);
const barred = computed(() => props.status.obstacles.length > 0 || last.value?.matchesProject);

const isShown = ({ number, revision }: IssuedReport): boolean =>
  shownIssue.value?.number === number && shownIssue.value.revision === revision;

function show({ number, revision }: IssuedReport): void {
  shownIssue.value = { number, revision };
}

// An edit is made for the next issue, so the preview goes back to the draft.
const showDraft = (): void => (shownIssue.value = undefined);
watch(() => project.study, showDraft);
onUnmounted(showDraft);

async function issue(): Promise<void> {
  const open = props.status.checklist.filter(({ state }) => state === 'missing').length;
  const caution = open ? ` The checklist has ${countOf(open, 'point')} still open.` : '';
  const answer = await messages.ask({
    title: `Issue report ${number.value}, revision ${revision.value}?`,
    text: `The report is frozen in the project and cannot be changed or removed. Simulated bench results do not count in it.${caution}`,
    answers: { issue: 'Issue' },
  });
  if (!answer) return;
  issuing.value = true;
  await messages.attempt(async () => {
    await project.settled();
    show(await call('report.issue', {}));
    await Promise.all([project.refreshStatus(), props.refresh()]);
    messages.inform('The report is issued. Save the project to keep it.');
  });
  issuing.value = false;
}
</script>

<template>
  <FormSection title="Issue" hint="Until it is issued, a report is marked as a draft.">
    <StudyField path="report.number" hint="" />
    <StudyField path="report.authorisedBy" hint="" />
    <StudyField
      v-if="last?.matchesProject === false || project.study.report?.amendment"
      path="report.amendment"
    />
    <NoticeBox v-for="obstacle in status.obstacles" :key="obstacle" tone="warning">{{ obstacle }}</NoticeBox>
    <div class="row">
      <button class="primary" :disabled="barred || outdated || issuing" @click="issue">
        <Stamp />Issue revision {{ revision }}
      </button>
      <span v-if="last?.matchesProject" class="muted small"
        >Nothing has changed since revision {{ last.revision }}.</span
      >
    </div>
  </FormSection>
  <FormSection v-if="status.issued.length" title="Show, print and save">
    <div role="radiogroup" aria-label="Report shown" class="stack">
      <label class="check"
        ><input type="radio" name="shown" :checked="!shownIssue" @change="showDraft" />The current
        draft</label
      >
      <div v-for="each in status.issued.toReversed()" :key="`${each.number} ${each.revision}`">
        <label class="check">
          <input type="radio" name="shown" :checked="isShown(each)" @change="show(each)" />
          {{ each.number }}, revision {{ each.revision }}, issued {{ each.issuedOn }}
        </label>
        <NoticeBox :tone="each.matchesProject ? 'info' : 'warning'">
          {{
            each.matchesProject
              ? 'Matches the project.'
              : 'No longer matches the project. It reprints as it was issued.'
          }}
        </NoticeBox>
      </div>
    </div>
  </FormSection>
</template>
