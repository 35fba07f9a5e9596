/** The Monte Carlo's worker tasks. */
import type { OpenedEvent } from '#shared/api/statistics.ts';
import type { Block } from '#shared/content/blocks.ts';
import { warningBlocks } from '#shared/content/blocks.ts';
import type { StatisticsResult } from '#shared/results/statistics.ts';
import { coverageOf } from '../../core/statistics/coverage.ts';
import { EventRunner, type EventRange } from '../../core/statistics/events.ts';
import { planRun, type RunPlan } from '../../core/statistics/plan.ts';
import type { StatisticsStudy } from '../../core/statistics/populations.ts';
import { emittersOfEvent, Replayer } from '../../core/statistics/replay.ts';
import { resultOf } from '../../core/statistics/result.ts';
import type { Totals } from '../../core/statistics/tally.ts';
import { eventBlocks } from '../../presentation/statistics/events.ts';
import { coverageBlocks, populationBlocks } from '../../presentation/statistics/inputs.ts';

/** A thread gets many blocks of one run, and prepares the study for the first of them only. */
let prepared: { key: string; runner: EventRunner } | undefined;

export function runEvents(input: {
  key: string;
  study: StatisticsStudy;
  range: EventRange;
}): Float32Array<ArrayBuffer> {
  const { key, study, range } = input;
  if (prepared?.key !== key) prepared = { key, runner: new EventRunner(study) };
  return prepared.runner.run(range);
}

export function conclude(input: { study: StatisticsStudy; plan: RunPlan; totals: Totals }): StatisticsResult {
  return resultOf(input.study, input.plan, input.totals);
}

export function check(study: StatisticsStudy): Block[] {
  planRun(study);
  const coverage = coverageOf(study);
  return [...populationBlocks(study), ...coverageBlocks(coverage), ...warningBlocks(coverage.warnings)];
}

export function openEvent(input: { study: StatisticsStudy; seed: number; event: number }): OpenedEvent {
  const { study, seed, event } = input;
  const replayed = new Replayer(study).replay(seed, event - 1);
  const { wantedFadingDb, rayleighFading } = study.statistics ?? {};
  return {
    blocks: eventBlocks(study, replayed),
    emitters: emittersOfEvent(study, replayed),
    devicesOn: replayed.devices.length,
    wantedDbm: wantedFadingDb || rayleighFading ? replayed.summary.wantedDbm : null,
  };
}
