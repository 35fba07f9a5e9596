import type { EmitterResult } from '#shared/results/assessment.ts';
import type { Emitter } from '#shared/study/emitters.ts';
import { eirpFromField, fieldFromReceived, receivedFromField } from './field.ts';
import { pathLoss } from './path-loss.ts';

/** The e.i.r.p., given or from a free-space field at a reference distance. */
function eirpOf({ eirpDbm, fieldDbuvPerM, referenceDistanceM }: Emitter): number | undefined {
  if (fieldDbuvPerM === undefined || referenceDistanceM === undefined) return eirpDbm;
  return eirpFromField(fieldDbuvPerM, referenceDistanceM);
}

function connectorDbm(emitter: Emitter, gainDbi: number, pathLossDb: number | null): number {
  const { receivedDbm, powerDbm, couplingLossDb, fieldDbuvPerM, frequencyMHz } = emitter;
  const eirpDbm = eirpOf(emitter);
  if (receivedDbm !== undefined) return receivedDbm;
  if (powerDbm !== undefined && couplingLossDb !== undefined) return powerDbm - couplingLossDb;
  if (eirpDbm !== undefined && pathLossDb !== null) return eirpDbm - pathLossDb + gainDbi;
  if (fieldDbuvPerM !== undefined) return receivedFromField(fieldDbuvPerM, frequencyMHz, gainDbi);
  throw new Error(`The emitter ${emitter.name} has no level.`);
}

/** An emitter as the victim meets it. The victim's antenna has the same gain at every frequency and in every direction. */
export function receivedLevel(emitter: Emitter, antennaGainDbi: number): EmitterResult {
  const { name, frequencyMHz, distanceM, propagation } = emitter;
  const pathLossDb = distanceM === undefined ? null : pathLoss(propagation, frequencyMHz)(distanceM);
  const receivedDbm = connectorDbm(emitter, antennaGainDbi, pathLossDb);
  const fieldDbuvPerM = fieldFromReceived(receivedDbm, frequencyMHz, antennaGainDbi);
  return { name, frequencyMHz, receivedDbm, fieldDbuvPerM, pathLossDb };
}
