import type { Propagation } from '#shared/study/propagation.ts';
import { dbFromAmplitude, dbFromPower } from '#shared/units/levels.ts';
import { freeSpaceLossDb, nearFieldM, wavelengthM } from './field.ts';
import { hataLoss } from './hata.ts';

/** Median loss in dB between isotropic antennas, positive for a loss. */
export type PathLoss = (distanceM: number) => number;

const HATA_RANGE_MHZ = [30, 3000] as const;
export const HATA_REACH_M = { 'extended-hata': 100_000, 'hata-srd': 300 } as const;

function heightsOf({ emitterHeightM, receiverHeightM }: Propagation): [number, number] {
  if (emitterHeightM === undefined || receiverHeightM === undefined)
    throw new Error('This path-loss model needs both antenna heights.');
  return [emitterHeightM, receiverHeightM];
}

/** Free space up to the breakpoint, then 10·n dB a decade. */
function beyondBreakpoint(frequencyMHz: number, breakpointM: number, exponent: number): PathLoss {
  const at1MDb = freeSpaceLossDb(frequencyMHz, 1);
  return (distanceM) =>
    at1MDb +
    dbFromAmplitude(distanceM) +
    (distanceM > breakpointM ? (exponent - 2) * dbFromPower(distanceM / breakpointM) : 0);
}

function modelLoss(propagation: Propagation, frequencyMHz: number): PathLoss {
  switch (propagation.model ?? 'free-space') {
    case 'free-space':
      return beyondBreakpoint(frequencyMHz, Infinity, 2);
    case 'log-distance':
      return beyondBreakpoint(frequencyMHz, propagation.breakpointM ?? 1, propagation.exponent ?? 2);
    case 'two-ray': {
      // The asymptotes, which meet at 4π·h₁·h₂/λ. The exact sum has nulls that no assessment should rely on.
      const [emitterM, receiverM] = heightsOf(propagation);
      return beyondBreakpoint(
        frequencyMHz,
        (4 * Math.PI * emitterM * receiverM) / wavelengthM(frequencyMHz),
        4,
      );
    }
    default:
      return hataLoss(propagation, heightsOf(propagation), frequencyMHz);
  }
}

/** The loss against distance at one frequency, walls included and shadowing left out. */
export function pathLoss(propagation: Propagation | undefined, frequencyMHz: number): PathLoss {
  const lossDb = modelLoss(propagation ?? {}, frequencyMHz);
  const wallLossDb = propagation?.wallLossDb ?? 0;
  return wallLossDb ? (distanceM) => lossDb(distanceM) + wallLossDb : lossDb;
}

interface Link {
  frequencyMHz: number;
  distanceM: number;
}

/** Why the model is not defined for this link, reading on from the name of `propagation`; undefined where it is. */
export function pathRefusal(
  propagation: Propagation | undefined,
  { frequencyMHz, distanceM }: Link,
): string | undefined {
  const model = propagation?.model;
  if (model !== 'extended-hata' && model !== 'hata-srd') return undefined;
  const [lowestMHz, highestMHz] = HATA_RANGE_MHZ;
  if (frequencyMHz < lowestMHz || frequencyMHz > highestMHz)
    return `cannot be ${model} at a frequencyMHz of ${frequencyMHz}: the model covers ${lowestMHz} to ${highestMHz} MHz`;
  if (distanceM > HATA_REACH_M[model])
    return `cannot be ${model} at a distanceM of ${distanceM}: the model ends at ${HATA_REACH_M[model]} m`;
  return undefined;
}

/** Where the model is stretched. The sentences hold no numbers of the link, so that many links can share one. */
export function pathWarnings(
  propagation: Propagation | undefined,
  { frequencyMHz, distanceM }: Link,
): string[] {
  const warnings: string[] = [];
  if (distanceM < nearFieldM(frequencyMHz))
    warnings.push('The distance is inside the near field (λ/2π), where the path loss does not hold.');
  if (propagation?.model !== 'extended-hata' && propagation?.model !== 'hata-srd') return warnings;
  const [lowerM, higherM] = heightsOf(propagation).sort((a, b) => a - b);
  if (propagation.model === 'hata-srd') {
    if (higherM > 3) warnings.push('Hata-SRD is meant for antennas up to 3 m high.');
    return warnings;
  }
  if (distanceM > 40_000) warnings.push('Extended Hata is advised only up to 40 km.');
  if (lowerM < 1 || lowerM > 10 || higherM < 30 || higherM > 200)
    warnings.push(
      'Extended Hata is meant for one antenna 1 to 10 m high and one 30 to 200 m high; for two low antennas use Hata-SRD.',
    );
  return warnings;
}
