<script setup lang="ts">
import { computed } from 'vue';
import { SECTION_IDS, type SectionId } from '#shared/content/blocks.ts';
import type { ReportStatus } from '#shared/results/report.ts';
import { SECTION_NAMES } from '#shared/study/report.ts';
import FormSection from '../../components/FormSection.vue';
import NoticeBox from '../../components/NoticeBox.vue';
import StudyField from '../../components/StudyField.vue';
import VerdictBadge from '../../components/VerdictBadge.vue';
import { useProject } from '../../stores/project.ts';
import RulePicker from '../../views/compliance/RulePicker.vue';

const { status } = defineProps<{ status: ReportStatus | null }>();
const project = useProject();
const omit = computed(() => project.study.report?.omit ?? []);
const include = computed(() => project.study.report?.include ?? []);
const traces = computed(() => project.study.emissions?.traces ?? []);

const isOptional = (id: SectionId): boolean => Boolean(status?.optional.includes(id));

function stateOf(id: SectionId): { offered: boolean; included: boolean; remark: string } {
  if (omit.value.includes(id)) return { offered: true, included: false, remark: 'Left out' };
  if (isOptional(id) && project.study.receiver)
    return { offered: true, included: include.value.includes(id), remark: 'Optional' };
  if (status?.unfinished.some((part) => part.sections.includes(id)))
    return { offered: true, included: true, remark: 'Unfinished' };
  // Until the status is known every section is offered, so that a slow one can be left out.
  const offered = !status || status.sections.some((each) => each.id === id) || status.omitted.includes(id);
  return { offered, included: offered, remark: offered ? '' : 'Not in this project' };
}

const sections = computed(() =>
  SECTION_IDS.map((id) => {
    const state = stateOf(id);
    const written = state.included ? status?.sections.find((section) => section.id === id) : undefined;
    return { id, ...state, verdicts: written?.verdicts ?? [] };
  }),
);

function choose(id: SectionId, wanted: boolean): void {
  const listing = (list: SectionId[], listed: boolean): SectionId[] | undefined => {
    const next = SECTION_IDS.filter((each) => (each === id ? listed : list.includes(each)));
    return next.length ? next : undefined;
  };
  project.edit([
    { path: ['report', 'omit'], value: listing(omit.value, !wanted && !isOptional(id)) },
    { path: ['report', 'include'], value: listing(include.value, wanted && isOptional(id)) },
  ]);
}
</script>

<template>
  <NoticeBox v-if="!project.study.receiver && !project.study.emissions && !status?.sections.length"
    >There is nothing to report yet. Describe a receiver, or bring in measurements under Emissions.</NoticeBox
  >
  <FormSection
    v-if="project.study.receiver"
    title="Rule for the threshold"
    hint="The limit that the receiver's threshold is set against."
  >
    <RulePicker path="assessment.rule" />
    <StudyField path="assessment.separationM" hint="" />
  </FormSection>
  <FormSection
    v-if="project.study.emissions"
    title="Rule for the emissions"
    hint="The limit that the measured device is judged by."
  >
    <RulePicker path="emissions.rule" />
  </FormSection>
  <FormSection
    v-if="traces.length"
    title="Data"
    hint="A trace that is left out stays in the project, but is not judged."
  >
    <div>
      <label v-for="(trace, i) in traces" :key="i" class="check">
        <input
          type="checkbox"
          :checked="!trace.excluded"
          @change="project.set(['emissions', 'traces', i, 'excluded'], trace.excluded ? undefined : true)"
        />
        {{ trace.name ?? trace.file?.name }}
        <span v-if="trace.simulated" class="muted small push">Simulated: not counted when issued</span>
      </label>
    </div>
  </FormSection>
  <FormSection
    title="Sections"
    hint="Tick an optional section to add it. Page one names any other that is left out."
  >
    <div>
      <div v-for="{ id, offered, included, remark, verdicts } in sections" :key="id" class="row">
        <label class="check" :class="{ muted: !offered }">
          <input type="checkbox" :checked="included" :disabled="!offered" @change="choose(id, !included)" />{{
            SECTION_NAMES[id]
          }}
        </label>
        <span class="muted small push">{{ remark }}</span>
        <VerdictBadge v-for="(verdict, i) in verdicts" :key="i" :verdict />
      </div>
    </div>
    <NoticeBox v-for="{ title, reason } in status?.unfinished" :key="title" tone="warning">
      <b>Unfinished: {{ title }}.</b> {{ reason }}
    </NoticeBox>
  </FormSection>
  <FormSection title="Form">
    <StudyField path="report.purpose" />
    <StudyField path="report.paper" />
    <StudyField path="fictional" />
  </FormSection>
</template>
