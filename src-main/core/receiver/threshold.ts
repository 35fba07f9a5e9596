/** The two-tone threshold of Kim and Kim (PIER 94, 2009), extended to a chain with filters and AGC. */
import type { Threshold } from '#shared/results/assessment.ts';
import type { Receiver } from '#shared/study/receiver.ts';
import { hzFromKHz, mhzFromHz } from '#shared/units/frequency.ts';
import { amplitudeFromDb, dbFromAmplitude } from '#shared/units/levels.ts';
import { sharesOf, sum } from '../numeric/lists.ts';
import { bisect } from '../numeric/solve.ts';
import { antennaFactorDbPerM, fieldFromReceived } from '../propagation/field.ts';
import { signalPath } from './chain.ts';
import { agcStateOf, settleAgc, tuneReceiver, type Incident, type TunedReceiver } from './tuned.ts';
import { operatingWarnings, provenanceWarnings } from './warnings.ts';

export const toneOffsetHz = (receiver: Receiver): number =>
  hzFromKHz(receiver.toneOffsetKHz ?? receiver.bandwidthKHz);

/** Two equal tones, one and two offsets from the channel, so that 2f₁ − f₂ lands on it. */
export function twoTones({ tunedHz }: TunedReceiver, offsetHz: number, levelDbm: number): Incident[] {
  return [1, 2].map((step) => ({ frequencyHz: tunedHz + step * offsetHz, levelDbm }));
}

/** Each stage's product as a voltage at the antenna connector, for tones of 0 dBm. */
function stageVoltages(tuned: TunedReceiver, offsetHz: number): number[] {
  const [near, far] = twoTones(tuned, offsetHz, 0).map(
    (tone) => signalPath(tuned.chain, tone.frequencyHz).gainsDb,
  );
  return tuned.cascade.stages.map(({ iip3Dbm, gainBeforeDb }, i) =>
    iip3Dbm === null ? 0 : amplitudeFromDb(2 * near[i] + far[i] - 2 * iip3Dbm - gainBeforeDb),
  );
}

interface TwoToneResponse {
  /** The receiver with its AGC settled on the tones. */
  settled: TunedReceiver;
  /** Referred to the antenna connector; −Infinity for a chain without an IIP3. */
  productDbm: number;
}

/** The small-signal product of two tones of `toneDbm` each. */
export function twoToneResponse(
  tuned: TunedReceiver,
  toneDbm: number,
  offsetHz = toneOffsetHz(tuned.receiver),
): TwoToneResponse {
  const settled = settleAgc(tuned, twoTones(tuned, offsetHz, toneDbm));
  return { settled, productDbm: 3 * toneDbm + dbFromAmplitude(sum(stageVoltages(settled, offsetHz))) };
}

/** The level of each tone at which the criterion is just met; null without an IIP3 or without allowed interference. */
export function thresholdToneDbm(
  tuned: TunedReceiver,
  offsetHz = toneOffsetHz(tuned.receiver),
): number | null {
  const voltage = sum(stageVoltages(tuned, offsetHz));
  if (voltage === 0 || tuned.allowedDbm === null) return null;
  const withoutAgcDbm = (tuned.allowedDbm - dbFromAmplitude(voltage)) / 3;
  const { agc } = tuned.receiver;
  if (!agc) return withoutAgcDbm;

  const fails = (toneDbm: number): boolean => {
    const { settled, productDbm } = twoToneResponse(tuned, toneDbm, offsetHz);
    return settled.allowedDbm === null || productDbm >= settled.allowedDbm;
  };
  // The product rises with the tones at every AGC setting, so there is one crossing. AGC noise can bring it far down.
  const lowestDbm = Math.min(withoutAgcDbm, tuned.noiseFloorDbm) - 100;
  return fails(lowestDbm) ? null : bisect(fails, lowestDbm, withoutAgcDbm + agc.rangeDb + 1, 1e-9);
}

function inputWarnings({ receiver, cascade, bandwidthHz }: TunedReceiver): string[] {
  const warnings = provenanceWarnings(receiver);
  if (cascade.iip3Dbm === null)
    warnings.push('No stage has a third-order intercept, so there is no threshold.');
  if (2 * Math.abs(toneOffsetHz(receiver)) <= bandwidthHz)
    warnings.push(
      'The nearer tone lies inside the channel, where it interferes directly long before its product does.',
    );
  if (cascade.noiseFigureDb < 0)
    warnings.push(
      'The sensitivity and the required SIR imply a noise figure below 0 dB. Check both, and the bandwidth.',
    );
  return warnings;
}

export function thresholdOf(receiver: Receiver): Threshold {
  const tuned = tuneReceiver(receiver);
  const offsetHz = toneOffsetHz(receiver);
  const toneDbm = thresholdToneDbm(tuned);
  const tones = twoTones(tuned, offsetHz, toneDbm ?? -Infinity);
  const settled = settleAgc(tuned, tones);
  const voltages = stageVoltages(settled, offsetHz);
  const { frequencyMHz, antennaGainDbi } = receiver;
  const fieldOf = (levelDbm: number | null): number | null =>
    levelDbm === null ? null : fieldFromReceived(levelDbm, frequencyMHz, antennaGainDbi);
  const effectiveIip3Dbm = sum(voltages) > 0 ? -dbFromAmplitude(sum(voltages)) / 2 : null;
  // Where AGC noise takes nearly all the allowance, what is left is best known from the product that equals it.
  const allowedInterferenceDbm =
    receiver.agc && toneDbm !== null && effectiveIip3Dbm !== null
      ? 3 * toneDbm - 2 * effectiveIip3Dbm
      : settled.allowedDbm;
  return {
    gainDb: tuned.cascade.gainDb,
    noiseFigureDb: tuned.cascade.noiseFigureDb,
    iip3Dbm: tuned.cascade.iip3Dbm,
    effectiveIip3Dbm,
    noiseFloorDbm: tuned.noiseFloorDbm,
    wantedDbm: tuned.wantedDbm,
    criterion: receiver.criterion?.kind ?? 'c/i',
    allowedInterferenceDbm,
    tonesMHz: [mhzFromHz(tones[0].frequencyHz), mhzFromHz(tones[1].frequencyHz)],
    toneDbm,
    antennaFactorDbPerM: antennaFactorDbPerM(frequencyMHz, antennaGainDbi),
    fieldDbuvPerM: fieldOf(toneDbm),
    coChannelFieldDbuvPerM: fieldOf(tuned.allowedDbm),
    stageShares: sharesOf(voltages),
    agc: agcStateOf(settled),
    warnings: [
      ...inputWarnings(tuned),
      ...operatingWarnings({ ...settled, allowedDbm: allowedInterferenceDbm }, tones),
    ],
  };
}
