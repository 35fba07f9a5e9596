import type { statisticsApi, StoredRun } from '#shared/api/statistics.ts';
import { InputError } from '#shared/errors.ts';
import { formatCount } from '#shared/units/format.ts';
import { isShortRun } from '../../core/statistics/plan.ts';
import { worstEventsTable } from '../../presentation/statistics/events.ts';
import {
  NO_RUN,
  sectionWithoutRun,
  STALE,
  statisticsBlocks,
  statisticsSection,
} from '../../presentation/statistics/section.ts';
import type { Feature, Job, ServiceContext } from '../context.ts';
import { inputHashOf, readRun, statisticsStudyOf, writeRun, type RunRecord } from './record.ts';
import { runStatistics, type RunOptions } from './run.ts';

export function statisticsFeature({ project, workers }: ServiceContext): Feature<typeof statisticsApi> {
  /** A run made for the report alone. Reading a report does not change the project, so it is not stored there. */
  let reported: RunRecord | undefined;

  const isStale = ({ inputHash }: RunRecord): boolean => inputHash !== inputHashOf(project().draft);

  function present(record: RunRecord): StoredRun {
    const { study, result, inputHash } = record;
    const stale = isStale(record);
    const blocks = statisticsBlocks({ study, result, stale });
    return { result, inputHash, stale, blocks, worstEvents: worstEventsTable(result) };
  }

  async function run(options: RunOptions, job: Job): Promise<RunRecord> {
    const study = statisticsStudyOf(project().draft);
    return {
      study,
      inputHash: inputHashOf(study),
      result: await runStatistics(workers, study, options, job),
    };
  }

  /** The seed fixes the result, so a short run that was never made can be made on the spot. */
  async function runForReport(job: Job): Promise<RunRecord | undefined> {
    if (!isShortRun(statisticsStudyOf(project().draft))) return undefined;
    if (!reported || isStale(reported)) reported = await run({ curves: true }, job);
    return reported;
  }

  return {
    handlers: {
      'statistics.check': async (_, job) => ({
        blocks: await workers.run('statistics.check', statisticsStudyOf(project().draft), job),
      }),

      async 'statistics.run'(options, job) {
        const record = await run(options, job);
        job.signal.throwIfAborted();
        writeRun(project(), record);
        return present(record);
      },

      'statistics.stored'() {
        const record = readRun(project());
        return { run: record && present(record) };
      },

      'statistics.event'({ event }, job) {
        const record = readRun(project());
        if (!record) throw new InputError('The project holds no Monte Carlo run yet.');
        const { seed, events } = record.result;
        if (event > events)
          throw new InputError(`The run has events 1 to ${formatCount(events)}, not ${formatCount(event)}.`);
        return workers.run('statistics.event', { study: record.study, seed, event }, job);
      },
    },

    async sections(job, { issuing }) {
      if (!project().draft.populations?.length) return [];
      const record = readRun(project()) ?? (await runForReport(job));
      if (issuing && !record) throw new InputError(`${NO_RUN} Run it, or leave the section out.`);
      if (issuing && record && isStale(record)) throw new InputError(STALE);
      if (!record) return [sectionWithoutRun(statisticsStudyOf(project().draft))];
      const { study, result } = record;
      const event = result.worstEvents.at(0)?.event;
      const worst = event
        ? await workers.run('statistics.event', { study, seed: result.seed, event }, job)
        : undefined;
      return [statisticsSection({ study, result, stale: isStale(record) }, worst?.blocks ?? [])];
    },
  };
}
