import type { Receiver } from '#shared/study/receiver.ts';
import { dbFromPower, powerFromDb } from '#shared/units/levels.ts';

interface Levels {
  wantedDbm: number;
  /** With the AGC at rest. */
  quietNoiseDbm: number;
  /** With the AGC as it is. */
  noiseDbm: number;
}

/** The most that noise and interference may come to together, in mW. */
function budgetMw({ criterion, requiredSirDb }: Receiver, { wantedDbm, quietNoiseDbm }: Levels): number {
  if (criterion?.limitDb === undefined) return powerFromDb(wantedDbm - requiredSirDb);
  const limitMw = powerFromDb(quietNoiseDbm + criterion.limitDb);
  return criterion.kind === 'i/n' ? limitMw + powerFromDb(quietNoiseDbm) : limitMw;
}

/**
 * The interference in the channel that just meets the criterion; null when noise alone breaks it.
 * Noise that the AGC adds uses up the allowance under every criterion but C/I, which takes no notice of noise.
 */
export function allowedInterferenceDbm(receiver: Receiver, levels: Levels): number | null {
  if ((receiver.criterion?.kind ?? 'c/i') === 'c/i') return levels.wantedDbm - receiver.requiredSirDb;
  const leftMw = budgetMw(receiver, levels) - powerFromDb(levels.noiseDbm);
  return leftMw > 0 ? dbFromPower(leftMw) : null;
}

/** How far a level may still rise; null where either does not exist. */
export function marginDb(allowedDbm: number | null, levelDbm: number | null): number | null {
  return allowedDbm === null || levelDbm === null ? null : allowedDbm - levelDbm;
}
