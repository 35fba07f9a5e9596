<script setup lang="ts">
import FormSection from '../../components/FormSection.vue';
import StudyField from '../../components/StudyField.vue';
import { call } from '../../host/client.ts';
import { useMessages } from '../../stores/messages.ts';
import { useProject } from '../../stores/project.ts';

const GROUPS = [
  { title: 'Customer', part: 'customer', fields: ['name', 'contact', 'address'] },
  {
    title: 'Item',
    part: 'item',
    fields: [
      'name',
      'model',
      'serialNumber',
      'fccId',
      'receivedOn',
      'condition',
      'description',
      'manufacturer',
      'operatingModes',
      'supportEquipment',
      'modifications',
    ],
  },
  {
    title: 'The work',
    part: 'work',
    fields: [
      'startedOn',
      'finishedOn',
      'location',
      'ambient',
      'method',
      'deviations',
      'customerData',
      'subcontracted',
      'opinions',
    ],
  },
];

const project = useProject();
const messages = useMessages();

async function remember(): Promise<void> {
  await project.settled();
  await call('report.rememberLaboratory', {});
  messages.inform('The laboratory and its logo are remembered for other projects.');
}

async function recall(): Promise<void> {
  project.set('report.laboratory', await call('report.recallLaboratory', {}));
}
</script>

<template>
  <FormSection title="Report">
    <StudyField path="title" wide />
    <StudyField path="report.number" hint="" />
    <StudyField path="report.preparedBy" />
    <StudyField path="report.authorisedBy" />
    <StudyField path="description" />
  </FormSection>
  <FormSection title="Laboratory">
    <template #actions>
      <button class="quiet" @click="messages.attempt(recall)">Use the remembered one</button>
      <button
        class="quiet"
        :disabled="!project.study.report?.laboratory?.name"
        @click="messages.attempt(remember)"
      >
        Remember
      </button>
    </template>
    <StudyField
      v-for="field in ['name', 'contact', 'address']"
      :key="field"
      :path="`report.laboratory.${field}`"
    />
  </FormSection>
  <FormSection v-for="{ title, part, fields } in GROUPS" :key="part" :title>
    <StudyField v-for="field in fields" :key="field" :path="`report.${part}.${field}`" />
  </FormSection>
</template>
