import { defineStore } from 'pinia';
import { ref, watch } from 'vue';
import type { StudyPart } from '#shared/study/study.ts';
import { useJob } from '../../composables/use-job.ts';
import { useProject } from '../../stores/project.ts';

/** The parts of the study that a run reads. */
export const RUN_PARTS: StudyPart[] = [
  'receiver',
  'emitters',
  'populations',
  'statistics',
  'assessment',
  'limitLines',
];

/** A store, so that a run goes on while the user works in another view. */
export const useStatisticsRun = defineStore('statistics-run', () => {
  const project = useProject();
  const job = useJob('statistics.run');
  /** Counts the runs that were stored, so that what is shown of them can be read again. */
  const finished = ref(0);

  async function start(): Promise<void> {
    job.failure = null;
    if (!(await job.run({ curves: true }))) return;
    finished.value++;
    await project.refreshStatus();
  }

  watch(
    [() => project.generation, ...RUN_PARTS.map((part) => () => project.study[part])],
    () => (job.failure = null),
  );
  return { job, finished, start };
});
