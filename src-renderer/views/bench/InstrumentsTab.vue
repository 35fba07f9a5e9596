<script setup lang="ts">
import { watch } from 'vue';
import { ROLES } from '#shared/results/bench-run.ts';
import BlockList from '../../components/BlockList.vue';
import FormSection from '../../components/FormSection.vue';
import NoticeBox from '../../components/NoticeBox.vue';
import ResultPane from '../../components/ResultPane.vue';
import StudyField from '../../components/StudyField.vue';
import { useJob } from '../../composables/use-job.ts';
import { useProject } from '../../stores/project.ts';
import { useBench } from './bench-store.ts';
import SiteChoice from './SiteChoice.vue';

const project = useProject();
const bench = useBench();
const identify = useJob('bench.identify');

watch(
  () => project.study.bench?.instruments,
  () => (identify.result = identify.failure = null),
);

/** An instrument with neither address nor driver leaves the study, so that it is not left unfinished. */
function saver(
  role: keyof typeof ROLES,
  key: 'address' | 'driver',
): (value: unknown, gesture?: symbol) => void {
  return (value, gesture) => {
    const other = project.study.bench?.instruments?.[role]?.[key === 'address' ? 'driver' : 'address'];
    const path = ['bench', 'instruments', role];
    project.set(value || other ? [...path, key] : path, value || undefined, gesture);
  };
}
</script>

<template>
  <div class="row"><SiteChoice /></div>
  <NoticeBox v-if="bench.builtIn">
    The simulated bench needs no addresses. It starts four instruments on this computer for each run, in front
    of a device with the receiver's figures.
  </NoticeBox>
  <template v-else>
    <NoticeBox tone="warning">The drivers have not yet been tried on real instruments.</NoticeBox>
    <FormSection
      title="Addresses"
      hint="TCPIP::host::INSTR for VXI-11, TCPIP::host::5025::SOCKET for a raw socket, PRLGX-TCPIP::host::1234::19::INSTR for GPIB address 19 on a Prologix adapter. The LO generator is optional, and trace capture needs only the analyser."
    >
      <div class="addresses wide">
        <template v-for="(name, role) in ROLES" :key="role">
          <StudyField
            :path="`bench.instruments.${role}.address`"
            :label="name"
            hint=""
            :save="saver(role, 'address')"
          />
          <StudyField
            :path="`bench.instruments.${role}.driver`"
            :label="`${name}: driver`"
            :save="saver(role, 'driver')"
          />
        </template>
        <StudyField path="bench.instruments.timeoutMs" />
      </div>
    </FormSection>
    <div class="row">
      <button :disabled="bench.busy || identify.running" @click="identify.run({})">
        Test the connections
      </button>
      <span class="muted small">Asks each instrument for its identity, and changes nothing.</span>
    </div>
    <ResultPane v-slot="{ result }" :job="identify"><BlockList :blocks="result" /></ResultPane>
  </template>
</template>

<style scoped>
.addresses {
  display: grid;
  grid-column: 1 / -1;
  grid-template-columns: minmax(0, 420px) minmax(0, 240px);
  gap: inherit;
}
</style>
