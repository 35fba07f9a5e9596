import type { Receiver } from '#shared/study/receiver.ts';
import { mhzFromHz } from '#shared/units/frequency.ts';
import { formatQuantity } from '#shared/units/format.ts';
import { signalPath } from './chain.ts';
import { isActive, thermalNoiseDbm } from './stages.ts';
import { stageInputsDbm, type Incident, type TunedReceiver } from './tuned.ts';

/** The product formulas are small-signal. They hold while a stage's input stays this far under compression. */
export const SMALL_SIGNAL_HEADROOM_DB = 10;

/** The stages whose total input is too near compression for the small-signal formulas. */
export function overdrivenStages(
  tuned: TunedReceiver,
  signals: readonly Incident[],
): { name: string; inputDbm: number; inputP1dbDbm: number }[] {
  const inputsDbm = stageInputsDbm(tuned, signals);
  return tuned.cascade.stages.flatMap(({ name, inputP1dbDbm }, i) =>
    inputP1dbDbm === null || inputsDbm[i] < inputP1dbDbm - SMALL_SIGNAL_HEADROOM_DB
      ? []
      : { name, inputDbm: inputsDbm[i], inputP1dbDbm },
  );
}

function compressionWarnings(tuned: TunedReceiver, signals: readonly Incident[]): string[] {
  return overdrivenStages(tuned, signals).map(({ name, inputDbm, inputP1dbDbm }) => {
    const relation = inputDbm > inputP1dbDbm ? 'above' : `within ${SMALL_SIGNAL_HEADROOM_DB} dB of`;
    return `${name} takes ${formatQuantity(inputDbm, 'dBm')} in all, ${relation} its 1 dB compression point of ${formatQuantity(inputP1dbDbm, 'dBm')}. The small-signal formulas do not hold there.`;
  });
}

function tableEndWarnings(
  { chain, channel, cascade }: TunedReceiver,
  signals: readonly Incident[],
): string[] {
  const tables = chain.stages.map((stage) => ('points' in stage && stage.points) || []);
  if (tables.every((points) => points.length < 2)) return [];
  const paths = [channel, ...signals.map(({ frequencyHz }) => signalPath(chain, frequencyHz))];
  return tables.flatMap((points, i) => {
    if (points.length < 2) return [];
    const knownMHz = Float64Array.from(points, (point) => point.frequencyMHz).sort();
    const [firstMHz, lastMHz] = [knownMHz[0], knownMHz[points.length - 1]];
    const metMHz = paths.map((path) => mhzFromHz(path.frequenciesHz[i]));
    if (metMHz.every((mhz) => mhz >= firstMHz && mhz <= lastMHz)) return [];
    return `${cascade.stages[i].name} is known from ${formatQuantity(firstMHz, 'MHz')} to ${formatQuantity(lastMHz, 'MHz')}. Signals beyond that take the loss at the nearer end.`;
  });
}

function noiseWarnings({ receiver, chain, cascade, allowedDbm, noiseFloorDbm }: TunedReceiver): string[] {
  const warnings: string[] = [];
  if (allowedDbm === null)
    warnings.push(
      'Noise alone breaks the criterion, so no interference is allowed. Enter a higher wanted level or another criterion.',
    );
  if (chain.agcDb > 0) {
    const costDb = thermalNoiseDbm(receiver.bandwidthKHz) + cascade.noiseFigureDb - noiseFloorDbm;
    const ignored =
      (receiver.criterion?.kind ?? 'c/i') === 'c/i' ? ' The C/I criterion does not count that noise.' : '';
    warnings.push(
      `The AGC takes ${formatQuantity(chain.agcDb, 'dB')} of gain, which raises the noise figure by ${formatQuantity(costDb, 'dB')}.${ignored}`,
    );
  }
  return warnings;
}

/** Where these signals take the receiver's model out of its range. */
export function operatingWarnings(tuned: TunedReceiver, signals: readonly Incident[]): string[] {
  return [
    ...noiseWarnings(tuned),
    ...compressionWarnings(tuned, signals),
    ...tableEndWarnings(tuned, signals),
    ...linearStageWarnings(tuned),
  ];
}

/** An S-parameter file gives no intercept, and a stage left without one flatters every result. */
function linearStageWarnings({ chain, cascade }: TunedReceiver): string[] {
  if (cascade.iip3Dbm === null) return [];
  return cascade.stages.flatMap(({ name, iip3Dbm }, i) =>
    isActive(chain.stages[i]) && iip3Dbm === null
      ? `${name} has no IIP3, so it is taken to make no third-order product. A real one does.`
      : [],
  );
}

/** Figures that must not pass for measured ones. */
export function provenanceWarnings({ indicative, simulatedFigures }: Receiver): string[] {
  const warnings: string[] = [];
  if (indicative)
    warnings.push("The receiver's figures are indicative: they have not been verified against their source.");
  if (simulatedFigures)
    warnings.push(
      "Some of the receiver's figures were adopted from the simulated bench. They are not a measurement.",
    );
  return warnings;
}
