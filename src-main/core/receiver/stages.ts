import type { Receiver } from '#shared/study/receiver.ts';
import type { ActiveStage, Order, Stage } from '#shared/study/stages.ts';
import { dbFromPower } from '#shared/units/levels.ts';

/** kT at 290 K, rounded as is the custom. */
const THERMAL_NOISE_DBM_PER_HZ = -174;

/** How far a cubic non-linearity's 1 dB compression point lies under its IIP3. */
const P1DB_UNDER_IIP3_DB = 9.64;

export const thermalNoiseDbm = (bandwidthKHz: number): number =>
  THERMAL_NOISE_DBM_PER_HZ + dbFromPower(bandwidthKHz * 1e3);

export const isActive = (stage: Stage): stage is ActiveStage =>
  stage.kind === 'amplifier' || stage.kind === 'mixer';

/** The input intercept of a stage of `chainOf`, however it was given; null for a stage that is linear in that order. */
export function inputInterceptDbm(stage: Stage, order: Order): number | null {
  if (!isActive(stage)) return null;
  const outputDbm = stage[`oip${order}Dbm`];
  return stage[`iip${order}Dbm`] ?? (outputDbm === undefined ? null : outputDbm - stage.gainDb);
}

export function inputP1dbDbm(stage: Stage): number | null {
  if (isActive(stage) && stage.inputP1dbDbm !== undefined) return stage.inputP1dbDbm;
  const iip3Dbm = inputInterceptDbm(stage, 3);
  return iip3Dbm === null ? null : iip3Dbm - P1DB_UNDER_IIP3_DB;
}

/**
 * The chain, or the one stage that stands for a data sheet: IIP3 = (3·interferer − wanted + C/I) / 2,
 * and noise that lies the required SIR under the sensitivity.
 */
export function stagesOf({ stages, dataSheet, requiredSirDb, bandwidthKHz }: Receiver): Stage[] {
  if (!dataSheet) return stages ?? [];
  const { sensitivityDbm, rejectionDb, wantedAboveSensitivityDb = 0, loMHz } = dataSheet;
  const interfererDbm = sensitivityDbm + rejectionDb;
  return [
    {
      ...(loMHz === undefined ? { kind: 'amplifier' } : { kind: 'mixer', loMHz }),
      name: 'Receiver (data sheet)',
      gainDb: 0,
      noiseFigureDb: sensitivityDbm - requiredSirDb - thermalNoiseDbm(bandwidthKHz),
      iip3Dbm: (3 * interfererDbm - (sensitivityDbm + wantedAboveSensitivityDb) + requiredSirDb) / 2,
    },
  ];
}
