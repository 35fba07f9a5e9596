import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import type { PlannedRun } from '#shared/api/bench.ts';
import { withRunSweep, type RunStep } from '#shared/results/bench-run.ts';
import type { Sweep } from '#shared/study/bench.ts';
import { useJob } from '../../composables/use-job.ts';
import { call } from '../../host/client.ts';
import { useMessages } from '../../stores/messages.ts';
import { useNavigation } from '../../stores/navigation.ts';
import { useProject } from '../../stores/project.ts';

/** The jobs on the instruments. They live here so that leaving the view does not stop them. */
export const useBench = defineStore('bench', () => {
  const project = useProject();
  const navigation = useNavigation();
  const messages = useMessages();
  const run = useJob('bench.run');
  const capture = useJob('bench.capture');
  const state = useJob('bench.state');
  /** The sweep on show; the latest while none is chosen. */
  const shown = ref<number>();
  const runsBuiltIn = ref(true);
  const fault = shallowRef<string | null>(null);
  const builtIn = computed(() => project.study.bench?.use !== 'connected');

  async function refresh(): Promise<void> {
    if (project.status) await state.run({});
  }

  watch(
    () => project.generation,
    () => {
      shown.value = undefined;
      fault.value = run.failure = capture.failure = capture.result = state.result = null;
      // This reads the project only. It finds out whether a crash left RF on.
      if (project.study.bench) void refresh();
    },
    { immediate: true },
  );

  function add(sweep: Sweep): void {
    const sweeps = withRunSweep(project.study.bench?.sweeps, sweep);
    project.set('bench.sweeps', sweeps);
    shown.value = sweeps.findIndex(({ startedAt }) => startedAt === sweep.startedAt);
    navigation.steps.bench = 'sweeps';
  }

  async function start(step: RunStep, planned: PlannedRun): Promise<void> {
    const { generation } = project;
    runsBuiltIn.value = planned.builtIn;
    fault.value = run.failure = null;
    const outcome = await run.run({ step, confirmed: planned.key });
    // A message outlasts the project, which may be closing.
    if (outcome?.rfWarning) messages.report(new Error(outcome.rfWarning));
    if (generation !== project.generation) return;
    fault.value = outcome?.fault ?? null;
    if (outcome?.fault && (navigation.view !== 'bench' || navigation.steps.bench !== 'run'))
      messages.report(new Error(outcome.fault));
    if (outcome?.status === 'finished' && outcome.sweep) add(outcome.sweep);
    await Promise.all([refresh(), project.refreshStatus()]);
    // An earlier run may have left another generator in doubt.
    if (outcome?.sweep && !outcome.rfWarning && !state.result?.rfWarning)
      messages.inform(`${outcome.status === 'finished' ? 'Finished' : 'Stopped'}. RF is off, as read back.`);
  }

  async function keepLastRun(): Promise<void> {
    const sweep = await messages.attempt(() => call('bench.lastSweep', {}));
    if (sweep) add(sweep);
  }

  async function dismissRfWarning(): Promise<void> {
    await messages.attempt(() => call('bench.dismissRfWarning', {}));
    await Promise.all([refresh(), project.refreshStatus()]);
  }

  async function captureTrace(): Promise<void> {
    const { generation } = project;
    capture.result = null;
    const captured = await capture.run({});
    if (captured && generation === project.generation) project.append('emissions.traces', captured.result);
  }

  return {
    run,
    capture,
    state,
    shown,
    fault,
    builtIn,
    runsBuiltIn,
    busy: computed(() => run.running || capture.running),
    refresh,
    start,
    keepLastRun,
    dismissRfWarning,
    captureTrace,
  };
});
