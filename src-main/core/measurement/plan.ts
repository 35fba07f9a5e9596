import { InputError } from '#shared/errors.ts';
import type { RunPlan } from '#shared/results/bench-run.ts';
import type { RunSettings } from '#shared/study/bench.ts';
import type { Receiver } from '#shared/study/receiver.ts';
import { formatQuantity } from '#shared/units/format.ts';
import { hzFromMHz } from '#shared/units/frequency.ts';
import { chainOf, signalPath } from '../receiver/chain.ts';
import { stagesOf } from '../receiver/stages.ts';
import { thresholdOf, toneOffsetHz } from '../receiver/threshold.ts';
import { measuredPart } from './measured-part.ts';

/** The analyser is taken to be safe and free of compression up to this level at its mixer. */
const HIGHEST_MIXER_DBM = -10;
const HIGHEST_REFERENCE_DBM = 20;
const LOWEST_ANALYSER_HZ = 9000;
const RBW_STEPS_HZ = [10, 30, 100, 300, 1000, 3000, 10_000];
/** Any wider, and a tone's skirt would hide the product. */
export const LEAST_SPACING_IN_RBW = 10;

type Suggestion = Required<Pick<RunSettings, 'startDbm' | 'stopDbm' | 'attenuationDb'>>;
type SettledRun = RunSettings & Suggestion & { maxLevelDbm: number };

function refuse(field: keyof RunSettings, message: string): never {
  throw new InputError([{ path: ['bench', 'run', field], message }]);
}

export const hundredths = (levelDb: number): number => Number(levelDb.toFixed(2));
export const tensAbove = (levelDb: number): number => Math.max(0, 10 * Math.ceil(levelDb / 10));

export const referenceFor = (attenuationDb: number): number =>
  Math.min(attenuationDb + HIGHEST_MIXER_DBM, HIGHEST_REFERENCE_DBM);

/** The stages between the generators and the analyser. */
export function deviceUnderTest(receiver: Receiver, output: RunSettings['output']): Receiver {
  if (output === 'if' && !stagesOf(receiver).some(({ kind }) => kind === 'mixer'))
    refuse('output', "cannot be IF: the receiver's chain has no mixer");
  return (
    measuredPart(receiver, output === 'rf') ??
    refuse('output', 'cannot be RF: no amplifier comes before the first mixer')
  );
}

function levelsOf(run: SettledRun, tone2OffsetDb: number): number[] {
  const { startDbm, stopDbm, stepDb = 2, maxLevelDbm, loLevelDbm = -Infinity } = run;
  const count = Math.floor((stopDbm - startDbm) / stepDb + 1e-9) + 1;
  if (count < 3) refuse('stopDbm', 'leaves fewer than three levels');
  const levelsDbm = Array.from({ length: count }, (_, i) => hundredths(startDbm + i * stepDb));
  const highestDbm = hundredths(levelsDbm[count - 1] + Math.max(0, tone2OffsetDb));
  const maximum = `above the maximum level of ${formatQuantity(maxLevelDbm, 'dBm')}`;
  if (highestDbm > maxLevelDbm)
    refuse('stopDbm', `takes a generator to ${formatQuantity(highestDbm, 'dBm')}, ${maximum}`);
  if (hundredths(loLevelDbm) > maxLevelDbm) refuse('loLevelDbm', `is ${maximum}`);
  return levelsDbm;
}

/** Every frequency and level of a run. Whatever would break the maximum level is refused here, before any contact. */
export function planRun(receiver: Receiver, entered: RunSettings): RunPlan {
  const run = settle(receiver, entered);
  const { maxLevelDbm, inputLossDb = 0, outputLossDb = 0, attenuationDb, settleMs = 50 } = run;
  const device = deviceUnderTest(receiver, run.output);
  const channelHz = hzFromMHz(receiver.frequencyMHz);
  const spacingHz = toneOffsetHz(receiver);
  const chain = chainOf(device);
  const seenHz = [-1, 0, 1, 2, 3, 4].map(
    (step) => signalPath(chain, channelHz + step * spacingHz).frequenciesHz[chain.stages.length],
  );
  if (Math.min(...seenHz) < LOWEST_ANALYSER_HZ || Math.abs(seenHz[5] - seenHz[0]) !== 5 * Math.abs(spacingHz))
    refuse('output', 'puts the product or a tone too near 0 Hz for a spectrum analyser');

  const { rbwHz = RBW_STEPS_HZ.findLast((hz) => 100 * hz <= Math.abs(spacingHz)) ?? RBW_STEPS_HZ[0] } = run;
  const widestHz = Math.abs(spacingHz) / LEAST_SPACING_IN_RBW;
  if (rbwHz > widestHz)
    refuse('rbwHz', `must be at most ${formatQuantity(widestHz, 'Hz')}, a tenth of the tone spacing`);

  const mixer = chain.stages.find((stage) => stage.kind === 'mixer');
  if (run.loLevelDbm !== undefined && !mixer) refuse('loLevelDbm', 'needs a mixer in the stages measured');
  const tone2OffsetDb = hundredths((run.tone2LossDb ?? inputLossDb) - inputLossDb);
  return {
    channelHz,
    tonesHz: [channelHz + spacingHz, channelHz + 2 * spacingHz],
    outputHz: seenHz[1],
    outputSpacingHz: seenHz[2] - seenHz[1],
    frontEndOnly: device !== receiver,
    lo:
      mixer && run.loLevelDbm !== undefined
        ? { frequencyHz: hzFromMHz(mixer.loMHz), levelDbm: run.loLevelDbm }
        : null,
    levelsDbm: levelsOf(run, tone2OffsetDb),
    tone2OffsetDb,
    maxLevelDbm,
    inputLossDb,
    outputLossDb,
    rbwHz,
    attenuationDb,
    referenceDbm: referenceFor(attenuationDb),
    settleMs,
  };
}

/** The gain and the intercept that the receiver's entered figures predict for a run. */
export function expectedFigures(device: Receiver): { gainDb: number; iip3Dbm: number } {
  const { gainDb, effectiveIip3Dbm } = thresholdOf(device);
  if (effectiveIip3Dbm === null)
    throw new InputError(
      'No stage measured has an IIP3, which the simulated bench and suggested levels need. Enter an estimate in the receiver.',
    );
  return { gainDb, iip3Dbm: effectiveIip3Dbm };
}

/** From well inside the noise to just past compression, with enough attenuation to keep the analyser's own product down. */
export function suggestRun(receiver: Receiver, run: RunSettings): Suggestion {
  const { inputLossDb = 0, tone2LossDb = inputLossDb, outputLossDb = 0, maxLevelDbm = Infinity } = run;
  const { gainDb, iip3Dbm } = expectedFigures(deviceUnderTest(receiver, run.output));
  const allowedDbm = maxLevelDbm - Math.max(0, tone2LossDb - inputLossDb);
  const stopDbm = Math.floor(Math.min(10, allowedDbm, Math.max(-80, iip3Dbm + inputLossDb - 12)));
  return {
    startDbm: Math.max(-140, stopDbm - 48),
    stopDbm,
    attenuationDb: Math.min(60, tensAbove(iip3Dbm + gainDb - outputLossDb)),
  };
}

/** Whatever is not entered is suggested, except the maximum level. */
function settle(receiver: Receiver, run: RunSettings): SettledRun {
  const { maxLevelDbm } = run;
  if (maxLevelDbm === undefined)
    throw new InputError([{ path: ['bench', 'run', 'maxLevelDbm'], message: 'is needed', missing: true }]);
  const valueOf = (key: keyof Suggestion): number => run[key] ?? suggestRun(receiver, run)[key];
  return {
    ...run,
    maxLevelDbm,
    startDbm: valueOf('startDbm'),
    stopDbm: valueOf('stopDbm'),
    attenuationDb: valueOf('attenuationDb'),
  };
}
