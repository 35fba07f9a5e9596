<script setup lang="ts">
import { computed, ref } from 'vue';
import BlockList from '../../components/BlockList.vue';
import ModalDialog from '../../components/ModalDialog.vue';
import ResultPane from '../../components/ResultPane.vue';
import { useJob } from '../../composables/use-job.ts';
import type { Live } from '../../composables/use-live.ts';
import { useMessages } from '../../stores/messages.ts';
import { useNavigation } from '../../stores/navigation.ts';
import { useProject } from '../../stores/project.ts';
import { useBench } from './bench-store.ts';

const { index, analysis } = defineProps<{ index: number; analysis: Live<'bench.analyse'> }>();

const project = useProject();
const messages = useMessages();
const navigation = useNavigation();
const bench = useBench();
const record = useJob('bench.record');
const showsRecord = ref(false);
const sweep = computed(() => project.study.bench?.sweeps?.[index]);
const awaitsCheck = computed(() => {
  const last = bench.state.result?.lastRun;
  return (
    last?.status === 'finished' &&
    last.current &&
    last.startedAt === sweep.value?.startedAt &&
    !sweep.value.checks?.generators
  );
});

function adopt(): void {
  const adoption = analysis.result?.adoption;
  if (!adoption?.receiver) return;
  project.set('receiver', adoption.receiver);
  messages.inform("The receiver now has the sweep's figures. Undo takes them back.");
}

function showRecord(): void {
  showsRecord.value = true;
  record.result = null;
  void record.run({ index });
}
</script>

<template>
  <ResultPane v-slot="{ result }" :job="analysis">
    <div v-if="result.adoption || sweep?.startedAt" class="row">
      <!-- Adopting can change the plan, and the check needs it as it was. -->
      <button v-if="awaitsCheck" class="primary" @click="navigation.go('bench', 'run')">
        Next: check the generators
      </button>
      <button
        v-if="result.adoption"
        :class="{ primary: !awaitsCheck }"
        :disabled="!result.adoption.receiver || analysis.running"
        @click="adopt"
      >
        Adopt in the receiver
      </button>
      <button v-if="sweep?.startedAt" @click="showRecord">Instruments and log</button>
    </div>
    <p v-if="result.adoption" class="muted small">{{ result.adoption.text }}</p>
    <BlockList :blocks="result.blocks" />
  </ResultPane>
  <ModalDialog v-if="showsRecord" title="Instruments and log" wide @close="showsRecord = false">
    <ResultPane v-slot="{ result }" :job="record"><BlockList :blocks="result" /></ResultPane>
  </ModalDialog>
</template>
