import { defineStore } from 'pinia';
import { shallowRef, watch } from 'vue';
import { useJob } from '../../composables/use-job.ts';
import { useProject } from '../../stores/project.ts';

/** The scenario's run, kept in a store so that it goes on while the user looks at another view. */
export const useScenarioRun = defineStore('scenario-run', () => {
  const project = useProject();
  const job = shallowRef(useJob('simulation.runScenario'));

  async function start(): Promise<void> {
    if (await job.value.run({})) await project.refreshStatus();
  }

  // A refusal speaks of the entries as they were.
  watch([() => project.generation, () => project.study], () => (job.value.failure = null));

  return { job, start };
});
