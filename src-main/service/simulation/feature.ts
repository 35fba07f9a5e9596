import { z } from 'zod';
import type { Scenario } from '#main/core/simulation/scenario.ts';
import { scenarioBlocks } from '#main/presentation/simulation/scenario.ts';
import { simulationSection } from '#main/presentation/simulation/section.ts';
import { spectrumBlocks } from '#main/presentation/simulation/spectrum.ts';
import { twoToneBlocks } from '#main/presentation/simulation/two-tone.ts';
import { writeFileSafely } from '#main/project/disk.ts';
import { hashOf } from '#main/project/hash.ts';
import { hasExtension } from '#shared/api/messages.ts';
import { NETLIST_EXTENSIONS, type simulationApi } from '#shared/api/simulation.ts';
import { InputError } from '#shared/errors.ts';
import { scenarioRunSchema, type ScenarioRun, type TwoToneResult } from '#shared/results/simulation.ts';
import type { StudyDraft } from '#shared/study/study.ts';
import { requireParts } from '#shared/study/validate.ts';
import { Cache } from '../cache.ts';
import type { Feature, ServiceContext } from '../context.ts';
import type { TwoToneInput } from './work.ts';

const RECORD = 'simulation.scenario';
const recordSchema = z.object({ inputsHash: z.string(), run: scenarioRunSchema });

function twoToneOf(draft: StudyDraft): TwoToneInput {
  const { receiver, simulation } = requireParts(draft, ['receiver'], ['simulation']);
  return { receiver, sweepPoints: simulation?.sweepPoints };
}

const scenarioOf = (draft: StudyDraft): Scenario =>
  requireParts(draft, ['receiver', 'emitters'], ['simulation']);

/** Of all that a run depends on. */
function scenarioHash({
  receiver,
  emitters,
  simulation: { seed, spanMHz, records } = {},
}: StudyDraft): string {
  return hashOf([receiver ?? null, emitters ?? null, seed ?? null, spanMHz ?? null, records ?? null]);
}

export function simulationFeature({ project, workers }: ServiceContext): Feature<typeof simulationApi> {
  // The report's preview asks again at every edit of its own fields.
  const tests = new Cache<TwoToneResult>(1);
  const runs = new Cache<ScenarioRun>(1);

  function storedRun(): { run: ScenarioRun | null; stale: boolean } {
    const record = recordSchema.safeParse(project().readRecord(RECORD)).data;
    const current = record?.inputsHash === scenarioHash(project().draft);
    return { run: current ? record.run : null, stale: record !== undefined && !current };
  }

  return {
    handlers: {
      async 'simulation.twoTone'(_, job) {
        const result = await workers.run('simulation.twoTone', twoToneOf(project().draft), job);
        return { result, blocks: twoToneBlocks(result) };
      },
      async 'simulation.spectrum'({ toneDbm }, job) {
        const { receiver } = twoToneOf(project().draft);
        const spectrum = await workers.run('simulation.spectrum', { receiver, toneDbm }, job);
        return { ...spectrum, blocks: spectrumBlocks(spectrum.result) };
      },
      async 'simulation.runScenario'(_, job) {
        const { draft } = project();
        const run = await workers.run('simulation.scenario', scenarioOf(draft), job);
        job.signal.throwIfAborted();
        project().writeRecord(RECORD, { inputsHash: scenarioHash(draft), run });
        return { result: run, blocks: scenarioBlocks(run) };
      },
      'simulation.storedScenario'() {
        const { run, stale } = storedRun();
        return { run: run && { result: run, blocks: scenarioBlocks(run) }, stale };
      },
      async 'simulation.saveNetlist'({ path }, job) {
        if (!hasExtension(path, NETLIST_EXTENSIONS))
          throw new InputError(`${path} must end in one of .${NETLIST_EXTENSIONS.join(', .')}.`);
        writeFileSafely(path, await workers.run('simulation.netlist', twoToneOf(project().draft), job));
        return { path };
      },
    },

    async sections(job) {
      const { draft } = project();
      if (!draft.receiver) return [];
      const { run, stale } = storedRun();
      const input = twoToneOf(draft);
      const twoTone = await tests.get(hashOf(input), () => workers.run('simulation.twoTone', input, job));
      const scenario =
        !run && draft.simulation?.runForReport && draft.emitters?.length
          ? await runs.get(scenarioHash(draft), () =>
              workers.run('simulation.scenario', scenarioOf(draft), job),
            )
          : run;
      return [simulationSection({ twoTone, scenario, staleRun: stale })];
    },
  };
}
