<script setup lang="ts">
import { ImagePlus, Trash2 } from '@lucide/vue';
import { useFileDialog } from '@vueuse/core';
import { computed } from 'vue';
import { InputError } from '#shared/errors.ts';
import { MOST_PHOTOGRAPHS } from '#shared/study/report.ts';
import FormSection from '../../components/FormSection.vue';
import NoticeBox from '../../components/NoticeBox.vue';
import StudyField from '../../components/StudyField.vue';
import StudyTable from '../../components/StudyTable.vue';
import { call } from '../../host/client.ts';
import { useMessages } from '../../stores/messages.ts';
import { useProject } from '../../stores/project.ts';
import { LONGEST_SIDE_PX, scaledForPrint } from './scale-picture.ts';
import StoredPicture from './StoredPicture.vue';

defineProps<{ warnings: string[] }>();

const project = useProject();
const messages = useMessages();
const logo = computed(() => project.study.report?.laboratory?.logo);
const photographs = computed(() => project.study.report?.photographs ?? []);

async function stored(file: File): Promise<string> {
  const bytes = new Uint8Array(await (await scaledForPrint(file)).arrayBuffer());
  return (await call('report.addPicture', { name: file.name, bytes })).sha256;
}

async function setLogo(file: File): Promise<void> {
  project.set('report.laboratory.logo', await stored(file));
}

async function addPhotograph(file: File): Promise<void> {
  if (photographs.value.length >= MOST_PHOTOGRAPHS)
    throw new InputError(
      `${file.name} was not added: a report holds at most ${MOST_PHOTOGRAPHS} photographs.`,
    );
  project.append('report.photographs', { file: await stored(file) });
}

async function takeEach(
  files: FileList | null | undefined,
  take: (file: File) => Promise<void>,
): Promise<void> {
  for (const file of [...(files ?? [])]) await messages.attempt(() => take(file));
}

function picker(take: (file: File) => Promise<void>, multiple: boolean): () => void {
  const { open, onChange } = useFileDialog({ accept: 'image/png,image/jpeg', multiple, reset: true });
  onChange((files) => takeEach(files, take));
  return () => open();
}

const chooseLogo = picker(setLogo, false);
const choosePhotographs = picker(addPhotograph, true);
</script>

<template>
  <StudyTable
    path="report.equipment"
    title="Equipment used"
    noun="equipment"
    :columns="['name', 'model', 'serialNumber', 'calibratedOn', 'calibrationDueOn']"
  />
  <NoticeBox v-for="warning in warnings" :key="warning" tone="warning">{{ warning }}</NoticeBox>
  <FormSection
    title="Logo"
    hint="PNG or JPEG. It heads page one."
    @drop.prevent="takeEach($event.dataTransfer?.files, setLogo)"
  >
    <template #actions>
      <button @click="chooseLogo"><ImagePlus />Choose a logo</button>
    </template>
    <div v-if="logo" class="row">
      <StoredPicture :sha256="logo" alt="The logo" />
      <button
        class="icon"
        aria-label="Remove the logo"
        @click="project.set('report.laboratory.logo', undefined)"
      >
        <Trash2 />
      </button>
    </div>
  </FormSection>
  <FormSection
    title="Set-up photographs"
    :hint="`PNG or JPEG, chosen or dropped here. The project keeps a copy, scaled to at most ${LONGEST_SIDE_PX} pixels.`"
    @drop.prevent="takeEach($event.dataTransfer?.files, addPhotograph)"
  >
    <template #actions>
      <button @click="choosePhotographs"><ImagePlus />Add photographs</button>
    </template>
    <div v-for="({ file = '' }, i) in photographs" :key="i" class="row">
      <StoredPicture :sha256="file" :alt="`Photograph ${i + 1}`" />
      <StudyField
        class="caption"
        :path="['report', 'photographs', i, 'caption']"
        :label="`Caption of photograph ${i + 1}`"
      />
      <button
        class="icon"
        :aria-label="`Remove photograph ${i + 1}`"
        @click="project.set(['report', 'photographs', i], undefined)"
      >
        <Trash2 />
      </button>
    </div>
  </FormSection>
</template>

<style scoped>
.caption {
  flex: 1;
}
</style>
