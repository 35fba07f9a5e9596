import { availableParallelism } from 'node:os';
import type { RiskCurve, StatisticsResult } from '#shared/results/statistics.ts';
import { formatCount } from '#shared/units/format.ts';
import { formatProbability } from '#shared/units/probability.ts';
import { ANYTHING_FAILS } from '../../core/statistics/judge.ts';
import { planRun, type RunPlan } from '../../core/statistics/plan.ts';
import type { StatisticsStudy } from '../../core/statistics/populations.ts';
import { Tally } from '../../core/statistics/tally.ts';
import { densityVariants, exclusionVariants, type Variant } from '../../core/statistics/variants.ts';
import { hashOf } from '../../project/hash.ts';
import type { Job, Workers } from '../context.ts';

/** Long enough to make the messages' cost small, and short enough for smooth progress and a prompt Cancel. */
const BLOCK_MS = 80;
const FIRST_BLOCK_EVENTS = 16;
const MOST_BLOCK_EVENTS = 50_000;
const MOST_BLOCK_GROWTH = 8;
/** The pool runs no more at once. Further blocks would queue, and their wait would pass for work. */
const MOST_THREADS = 8;

export interface RunOptions {
  curves: boolean;
  threads?: number;
}

interface Runner {
  workers: Workers;
  job: Job;
  threads: number;
}

/** Spreads the events over the threads. Blocks are sized by the clock, but are tallied in order. */
async function tallyEvents(
  { workers, job, threads }: Runner,
  study: StatisticsStudy,
  plan: RunPlan,
  onTally: (tally: Tally) => void,
): Promise<Tally> {
  const tally = new Tally(plan);
  const key = hashOf(study);
  const early = new Map<number, Float32Array<ArrayBuffer>>();
  let next = 0;
  let failed = false;

  function tallyInOrder(): void {
    for (let block; !tally.done && (block = early.get(tally.events));) {
      early.delete(tally.events);
      tally.add(block);
      // This thread makes so little other garbage that spent blocks would pile up before a collection.
      block.buffer.transfer(0);
    }
  }

  async function lane(): Promise<void> {
    for (let size = FIRST_BLOCK_EVENTS; next < plan.events && !tally.done && !failed;) {
      const range = { seed: plan.seed, first: next, count: Math.min(size, plan.events - next) };
      next += range.count;
      const startMs = performance.now();
      early.set(range.first, await workers.run('statistics.events', { key, study, range }, job));
      const growth = Math.min(BLOCK_MS / (performance.now() - startMs), MOST_BLOCK_GROWTH);
      size = Math.min(Math.ceil(size * Math.max(growth, 0.5)), MOST_BLOCK_EVENTS);
      tallyInOrder();
      if (tally.events) onTally(tally);
    }
  }

  await Promise.all(Array.from({ length: threads }, lane)).finally(() => (failed = true));
  return tally;
}

/** The whole Monte Carlo study. Bad input is refused before the first event. */
export async function runStatistics(
  workers: Workers,
  study: StatisticsStudy,
  { curves, threads = Math.max(availableParallelism(), 2) }: RunOptions,
  job: Job,
): Promise<StatisticsResult> {
  const plan = planRun(study);
  const runner = { workers, job, threads: Math.min(threads, MOST_THREADS) };
  const curveEvents = curves ? plan.curveEvents : 0;
  const density = curveEvents ? densityVariants(study) : [];
  const exclusion = curveEvents ? exclusionVariants(study) : [];
  const allEvents = plan.events + curveEvents * (density.length + exclusion.length);

  const tally = await tallyEvents(runner, study, plan, (soFar) =>
    job.progress({
      fraction: soFar.events / allEvents,
      message: `${formatCount(soFar.events)} events, ${formatProbability(soFar.estimate(ANYTHING_FAILS).probability)} failed`,
    }),
  );
  const result = await workers.run('statistics.result', { study, plan, totals: tally.totals() }, job);

  let doneEvents = plan.events;
  async function sweep(variants: Variant[], message: string): Promise<RiskCurve> {
    const points = [];
    for (const { at, study: varied } of variants) {
      const part = await tallyEvents(
        runner,
        varied,
        { ...plan, events: curveEvents, precision: undefined },
        ({ events }) => job.progress({ fraction: (doneEvents + events) / allEvents, message }),
      );
      doneEvents += curveEvents;
      points.push(part.pointAt(at));
    }
    return points;
  }

  const sweeps = {
    density: await sweep(density, 'Curve against density'),
    exclusion: await sweep(exclusion, 'Curve against exclusion distance'),
  };
  return { ...result, curveEvents, curves: { ...result.curves, ...sweeps } };
}
