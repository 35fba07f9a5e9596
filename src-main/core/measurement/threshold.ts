import type { MeasuredThreshold, SweepFit } from '#shared/results/bench.ts';
import type { Receiver } from '#shared/study/receiver.ts';
import { formatQuantity } from '#shared/units/format.ts';
import { fieldFromReceived } from '../propagation/field.ts';
import { chainOf, signalPath } from '../receiver/chain.ts';
import { thresholdOf, toneOffsetHz } from '../receiver/threshold.ts';
import { tuneReceiver } from '../receiver/tuned.ts';
import type { SweepData } from './fit.ts';
import { measuredPart } from './measured-part.ts';

/** How far the entered filters hold the nearer tone under the channel's gain. */
export function modelledToneRejectionDb(receiver: Receiver): number {
  const { tunedHz, cascade } = tuneReceiver(receiver);
  const { gainsDb } = signalPath(chainOf(receiver), tunedHz + toneOffsetHz(receiver));
  return cascade.gainDb - gainsDb[gainsDb.length - 1];
}

function warningsOn(receiver: Receiver, sweep: SweepData, beyondDb: number): string[] {
  const part = measuredPart(receiver, sweep.frontEndOnly);
  const rejectionDb = modelledToneRejectionDb(part ?? receiver);
  return [
    part !== receiver &&
      'The sweep was taken ahead of the first mixer. Later stages add products of their own, so the whole receiver fails sooner.',
    sweep.toneRejectionDb === undefined &&
      Math.abs(rejectionDb) > 1 &&
      `The receiver's filters hold the tone ${formatQuantity(rejectionDb, 'dB')} under the channel's gain. If this sweep passed through them, enter its tone rejection, or the intercept is out by half of that.`,
    beyondDb > 0 &&
      'The threshold lies above the points used, where compression may bend the product away from its line.',
    receiver.agc !== undefined &&
      'The receiver has AGC. The measured threshold holds only for the gain that it had during the sweep.',
  ].filter((warning) => warning !== false);
}

/**
 * The tone level at which the measured product, referred to the input through the measured gain, reaches the allowed
 * interference: (2 · IIP3 + allowed) / 3 (Kim and Kim, PIER 94, 2009, Eq. 4b). The wanted level is the receiver's as entered.
 */
export function measuredThreshold(
  receiver: Receiver,
  sweep: SweepData,
  fit: SweepFit,
): MeasuredThreshold | null {
  const { allowedInterferenceDbm, wantedDbm, antennaFactorDbPerM } = thresholdOf(receiver);
  if (fit.iip3Dbm === null || fit.iip3UncertaintyDb === null || allowedInterferenceDbm === null) return null;
  const toneDbm = (2 * fit.iip3Dbm + allowedInterferenceDbm) / 3;
  const used = fit.points.filter((point) => point.usedForIm3);
  const beyondDb = toneDbm - used[used.length - 1].inputDbm;
  return {
    toneDbm,
    fieldDbuvPerM: fieldFromReceived(toneDbm, receiver.frequencyMHz, receiver.antennaGainDbi),
    uncertaintyDb: (2 * fit.iip3UncertaintyDb) / 3,
    wantedDbm,
    allowedInterferenceDbm,
    antennaFactorDbPerM,
    extrapolationDb: Math.max(0, beyondDb, used[0].inputDbm - toneDbm),
    warnings: warningsOn(receiver, sweep, beyondDb),
  };
}
