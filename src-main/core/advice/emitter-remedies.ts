import type { Emitter } from '#shared/study/emitters.ts';
import { DISTANCE_RANGE_M } from '#shared/study/fields.ts';
import { formatNumber, formatQuantity } from '#shared/units/format.ts';
import { hzFromMHz, mhzFromHz } from '#shared/units/frequency.ts';
import { amplitudeFromDb, dbFromAmplitude, powerFromDb } from '#shared/units/levels.ts';
import { tidy } from '../numeric/tidy.ts';
import { HATA_REACH_M } from '../propagation/path-loss.ts';
import { signalWidthHz } from '../spectra/modulations.ts';
import { dB, type Proposal, type Remedy } from './remedy.ts';

const LARGEST_CHANGE_DB = 60;

const LEVELS = [
  { field: 'receivedDbm', label: 'level at the connector', unit: 'dBm' },
  { field: 'eirpDbm', label: 'e.i.r.p.', unit: 'dBm' },
  { field: 'powerDbm', label: 'power', unit: 'dBm' },
  { field: 'fieldDbuvPerM', label: 'field', unit: 'dBµV/m' },
] as const;

export function powerRemedy(emitter: Emitter, index: number): Remedy {
  const { field, label, unit } = LEVELS.find((level) => emitter[level.field] !== undefined) ?? LEVELS[0];
  const now = emitter[field] ?? 0;
  return {
    kind: 'power',
    name: `Less power from ${emitter.name}`,
    probesDb: [LARGEST_CHANGE_DB],
    propose: (sizeDb) => ({
      changes: [{ path: ['emitters', index, field], value: tidy(now - sizeDb) }],
      action: `Lower the ${label} of ${emitter.name} by ${dB(sizeDb)}, to ${formatQuantity(now - sizeDb, unit)}.`,
      cost: () =>
        `It keeps ${formatNumber(100 * powerFromDb(-sizeDb), 2)} % of its power, and in free space ${formatNumber(100 * amplitudeFromDb(-sizeDb), 2)} % of its range.`,
    }),
  };
}

function roundedUp(value: number, significant: number): number {
  const step = 10 ** (Math.floor(Math.log10(value)) - significant + 1);
  return tidy(Math.ceil(tidy(value / step)) * step);
}

/** More distance, sized as 20 log of the ratio; or more coupling loss, where that was measured instead. */
export function distanceRemedy(
  { name, distanceM, couplingLossDb, propagation }: Emitter,
  index: number,
): Remedy | undefined {
  if (couplingLossDb !== undefined)
    return {
      kind: 'distance',
      name: `More isolation from ${name}`,
      probesDb: [LARGEST_CHANGE_DB],
      propose: (sizeDb) => ({
        changes: [{ path: ['emitters', index, 'couplingLossDb'], value: tidy(couplingLossDb + sizeDb) }],
        action: `Raise the coupling loss from ${name} by ${dB(sizeDb)}, to ${dB(couplingLossDb + sizeDb)}.`,
        cost: () => 'The antennas have to be moved apart, and the loss measured again.',
      }),
    };
  if (distanceM === undefined) return undefined;
  const model = propagation?.model;
  const reachM =
    model === 'extended-hata' || model === 'hata-srd' ? HATA_REACH_M[model] : DISTANCE_RANGE_M[1];
  return {
    kind: 'distance',
    name: `More distance from ${name}`,
    probesDb: [Math.min(LARGEST_CHANGE_DB, Math.ceil(dbFromAmplitude(reachM / distanceM)))],
    propose(sizeDb) {
      const farM = Math.min(reachM, roundedUp(distanceM * amplitudeFromDb(sizeDb), 3));
      return {
        changes: [{ path: ['emitters', index, 'distanceM'], value: farM }],
        action: `Move ${name} from ${formatQuantity(distanceM, 'm')} to ${formatQuantity(farM, 'm')} away.`,
        cost: () => `It needs ${formatQuantity(farM - distanceM, 'm')} more room.`,
      };
    },
  };
}

/** Frequencies that no emitter has, nearest first, in steps of whole channels that clear the emitter's own width. */
export function frequencyProposals(
  emitters: readonly Emitter[],
  index: number,
  bandwidthHz: number,
  stepsEachSide: number,
): Proposal[] {
  const { name, frequencyMHz } = emitters[index];
  const takenHz = new Set(emitters.map((emitter) => hzFromMHz(emitter.frequencyMHz)));
  const stepHz = Math.max(1, Math.ceil(signalWidthHz(emitters[index]) / bandwidthHz)) * bandwidthHz;
  return Array.from({ length: stepsEachSide }, (_, i) => [i + 1, -i - 1])
    .flat()
    .map((steps) => hzFromMHz(frequencyMHz) + steps * stepHz)
    .filter((hz) => !takenHz.has(hz))
    .map(mhzFromHz)
    .map((otherMHz) => ({
      changes: [{ path: ['emitters', index, 'frequencyMHz'], value: otherMHz }],
      action: `Retune ${name} from ${formatQuantity(frequencyMHz, 'MHz')} to ${formatQuantity(otherMHz, 'MHz')}.`,
      cost: () =>
        'The frequency must be free, in its band plan and permitted to it. Its effect on other receivers is not checked.',
    }));
}
