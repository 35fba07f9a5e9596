import type { ComparedThreshold, Comparison, SweepAnalysis } from '#shared/results/bench.ts';
import { sweepName, type Sweep } from '#shared/study/bench.ts';
import type { Receiver } from '#shared/study/receiver.ts';
import { thresholdOf } from '../receiver/threshold.ts';
import { provenanceWarnings } from '../receiver/warnings.ts';
import { restsOnSweep } from './adopt.ts';
import { checkWarnings, failsACheck } from './checks.ts';
import { fitSweep } from './fit.ts';
import { measuredThreshold } from './threshold.ts';

export function analyseSweep(sweep: Sweep, receiver?: Receiver): SweepAnalysis {
  const fit = fitSweep(sweep);
  const unitWarnings = sweep.outputDbfs
    ? ['The output is in dBFS, so the gain and OIP3 are relative to full scale.']
    : [];
  return {
    ...fit,
    warnings: [...checkWarnings(sweep.checks), ...fit.warnings, ...unitWarnings],
    simulated: sweep.origin === 'simulated',
    threshold: receiver ? measuredThreshold(receiver, sweep, fit) : null,
  };
}

export const warningsOf = ({ warnings, threshold }: SweepAnalysis): string[] => [
  ...warnings,
  ...(threshold?.warnings ?? []),
];

/** The sweep that stands for the measurement: the preferred one, else the latest. A real sweep always beats a simulated one. */
export function chosenSweep(sweeps: readonly Sweep[]): Sweep | undefined {
  const real = sweeps.filter(({ origin }) => origin !== 'simulated');
  const pool = real.length ? real : sweeps;
  return pool.findLast(({ preferred }) => preferred) ?? pool.at(-1);
}

const ADOPTED =
  "The receiver's figures were adopted from the simulated bench, so the calculation and the simulation rest on them.";

type Found = Omit<ComparedThreshold, 'differenceDb'>;

const difference = (a: Found, b: Found): number | null =>
  a.fieldDbuvPerM === null || b.fieldDbuvPerM === null ? null : a.fieldDbuvPerM - b.fieldDbuvPerM;

const NO_THRESHOLD = 'The receiver has no intercept, or noise alone breaks its criterion.';
const notFound = (reason: string): Found => ({ toneDbm: null, fieldDbuvPerM: null, reason });

function foundBy(sweep?: Sweep, analysis?: SweepAnalysis): Found {
  if (!sweep || !analysis) return notFound('Not measured.');
  if (failsACheck(sweep.checks)) return notFound('A check shows that the bench made part of the product.');
  if (!analysis.threshold) return notFound(analysis.reason ?? NO_THRESHOLD);
  const { toneDbm, fieldDbuvPerM } = analysis.threshold;
  return { toneDbm, fieldDbuvPerM, reason: null };
}

/** Calculation, simulation and measurement side by side, as in Table 2 of Kim and Kim (PIER 94, 2009). */
export function compareThresholds(
  receiver: Receiver,
  simulation: Found,
  sweeps: readonly Sweep[],
  sweep: Sweep | undefined,
): Comparison {
  const { toneDbm, fieldDbuvPerM } = thresholdOf(receiver);
  const calculation = { toneDbm, fieldDbuvPerM, reason: toneDbm === null ? NO_THRESHOLD : null };
  const analysis = sweep && analyseSweep(sweep, receiver);
  const measurement = foundBy(sweep, analysis);
  return {
    calculation: { ...calculation, differenceDb: null, adopted: restsOnSweep(receiver) },
    simulation: { ...simulation, differenceDb: difference(simulation, calculation) },
    measurement: {
      ...measurement,
      differenceDb: difference(measurement, calculation),
      sweep: sweep ? sweepName(sweep, sweeps.indexOf(sweep)) : null,
      simulated: analysis?.simulated ?? false,
      uncertaintyDb: measurement.reason ? null : (analysis?.threshold?.uncertaintyDb ?? null),
      fitOnly: sweep?.levelUncertaintyDb === undefined,
    },
    measurementMinusSimulationDb: difference(measurement, simulation),
    warnings: [
      ...provenanceWarnings({ ...receiver, simulatedFigures: false }),
      ...(receiver.simulatedFigures ? [ADOPTED] : []),
      ...(analysis ? warningsOf(analysis) : []),
    ],
  };
}
