<script setup lang="ts">
import { ref } from 'vue';
import type { OpenedEvent, StoredRun } from '#shared/api/statistics.ts';
import { countOf, formatCount, formatQuantity } from '#shared/units/format.ts';
import BlockList from '../../components/BlockList.vue';
import DataTable from '../../components/DataTable.vue';
import QuantityInput from '../../components/QuantityInput.vue';
import ResultPane from '../../components/ResultPane.vue';
import { useLive } from '../../composables/use-live.ts';
import { changesBetween } from '../../stores/history.ts';
import { useMessages } from '../../stores/messages.ts';
import { useNavigation } from '../../stores/navigation.ts';
import { useProject } from '../../stores/project.ts';

const { run } = defineProps<{ run: StoredRun }>();
const project = useProject();
const messages = useMessages();
const navigation = useNavigation();
const event = ref<number | undefined>(run.result.worstEvents.at(0)?.event ?? 1);
const shown = useLive('statistics.event', [], () => (event.value ? { event: event.value } : null));

/** Everything that opening the event does to the study. */
function consequences({ emitters, devicesOn, wantedDbm }: OpenedEvent): string {
  const byName = new Map(emitters.map((emitter) => [emitter.name, emitter]));
  const present = project.study.emitters ?? [];
  const lost = present.filter(
    (emitter) => changesBetween(emitter, byName.get(emitter.name ?? '')).length,
  ).length;
  return [
    `The scenario gets the ${countOf(devicesOn, 'device')} on in this event as emitters, with the shadowing in their power.`,
    lost
      ? `That replaces or removes ${formatCount(lost)} of your ${countOf(present.length, 'emitter')}, which this event had at another level or not at all.`
      : present.length && 'Your own emitters stay.',
    wantedDbm !== null &&
      `The wanted signal becomes ${formatQuantity(wantedDbm, 'dBm')}, as it had faded to.`,
    'One Undo brings everything back; do that before the next run.',
  ]
    .filter(Boolean)
    .join(' ');
}

async function open(opened: OpenedEvent): Promise<void> {
  const title = `Open event ${formatCount(event.value ?? 1)} as a fixed scenario?`;
  if (!(await messages.ask({ title, text: consequences(opened), answers: { open: 'Open the event' } })))
    return;
  const { emitters, wantedDbm } = opened;
  project.edit([
    { path: ['emitters'], value: emitters },
    ...(wantedDbm === null ? [] : [{ path: ['receiver', 'wantedDbm'], value: wantedDbm }]),
  ]);
  navigation.go('results', 'verdict');
}
</script>

<template>
  <div class="row">
    <label for="shown-event">Event</label>
    <QuantityInput
      id="shown-event"
      v-model="event"
      :info="{ unit: '', min: 1, max: run.result.events, whole: true }"
    />
    <button
      :disabled="!event || shown.running || !shown.result || !!shown.failure"
      @click="shown.result && open(shown.result)"
    >
      Open as a fixed scenario
    </button>
  </div>
  <DataTable v-if="run.worstEvents.rows.length" :table="run.worstEvents">
    <template #action="{ index }">
      <button
        class="link"
        :aria-label="`Show event ${run.result.worstEvents[index].event}`"
        :aria-current="run.result.worstEvents[index].event === event"
        @click="event = run.result.worstEvents[index].event"
      >
        Show
      </button>
    </template>
  </DataTable>
  <ResultPane v-slot="{ result }" :job="shown"><BlockList :blocks="result.blocks" /></ResultPane>
</template>
