import { lowerBound } from '#shared/content/thin.ts';
import type { FactorTable, Trace } from '#shared/results/imports.ts';
import { CORRECTION_KINDS, type CorrectionKind, type EmissionCorrection } from '#shared/study/emissions.ts';
import { hzFromMHz } from '#shared/units/frequency.ts';
import { DBUV_AT_0_DBM } from '#shared/units/levels.ts';
import { holds, type Band } from '../limits/bands.ts';
import { fieldFromErp } from '../limits/radiated-power.ts';

type Table = Pick<FactorTable, 'frequenciesHz' | 'valuesDb'>;
export type Sweep = Pick<Trace, 'frequenciesHz' | 'levels' | 'unit'>;

/** A correction with its values, in which a cable's loss and a preamplifier's gain are both positive. */
export interface Correction extends Table, Pick<EmissionCorrection, 'kind' | 'setup' | 'polarisation'> {
  name: string;
}

/** Linear in dB and in frequency between points. NaN beyond the table's ends, which are never extended. */
export function factorAt({ frequenciesHz, valuesDb }: Table, frequencyHz: number): number {
  const above = lowerBound(frequenciesHz, frequencyHz);
  if (frequenciesHz[above] === frequencyHz) return valuesDb[above];
  if (above === 0 || above === frequenciesHz.length) return NaN;
  const share = (frequencyHz - frequenciesHz[above - 1]) / (frequenciesHz[above] - frequenciesHz[above - 1]);
  return valuesDb[above - 1] + share * (valuesDb[above] - valuesDb[above - 1]);
}

export const extentOf = ({ frequenciesHz }: Pick<Table, 'frequenciesHz'>): Band => ({
  fromHz: frequenciesHz[0],
  toHz: frequenciesHz[frequenciesHz.length - 1],
});

function tableOf({ kind, valueDb = 0, points }: EmissionCorrection, file?: FactorTable): Table {
  if (file) {
    // A cable's S21 is a gain, and negative.
    const inverted =
      (kind === 'cable' && file.quantity === 'gain') || (kind === 'preamplifier' && file.quantity === 'loss');
    return {
      frequenciesHz: file.frequenciesHz,
      valuesDb: inverted ? file.valuesDb.map((value) => -value) : file.valuesDb,
    };
  }
  if (!points)
    return { frequenciesHz: Float64Array.of(0, Infinity), valuesDb: Float64Array.of(valueDb, valueDb) };
  const sorted = points.toSorted((a, b) => a.frequencyMHz - b.frequencyMHz);
  return {
    frequenciesHz: Float64Array.from(sorted, (point) => hzFromMHz(point.frequencyMHz)),
    valuesDb: Float64Array.from(sorted, (point) => point.valueDb),
  };
}

/** A study's correction, with the table that was read from its file if it has one. */
export function correctionFrom(entry: EmissionCorrection, file?: FactorTable): Correction {
  const { kind, setup, polarisation } = entry;
  const name = entry.name || entry.file?.name || CORRECTION_KINDS[kind];
  return { name, kind, setup, polarisation, ...tableOf(entry, file) };
}

export const isAntenna = ({ kind }: { kind: CorrectionKind }): boolean =>
  kind === 'antenna-factor' || kind === 'erp-factor';

/** What a correction adds to a level in dBµV on its way to dBµV/m. */
export function addedDb(correction: Correction, frequencyHz: number, distanceM: number): number {
  const valueDb = factorAt(correction, frequencyHz);
  if (correction.kind === 'preamplifier') return -valueDb;
  return correction.kind === 'erp-factor' ? fieldFromErp(valueDb - DBUV_AT_0_DBM, distanceM) : valueDb;
}

/** The corrections in one measurement's path. An antenna whose table alone spans the whole sweep is the one used. */
export function correctionsFor(
  all: readonly Correction[],
  { setup, polarisation }: Pick<Correction, 'setup' | 'polarisation'>,
  sweep: Band,
): Correction[] {
  const named = (name = ''): string => name.trim().toLowerCase();
  const inPath = all.filter(
    (correction) =>
      (!named(correction.setup) || named(correction.setup) === named(setup)) &&
      (!correction.polarisation || correction.polarisation === polarisation),
  );
  const spanning = inPath.filter(
    (correction) =>
      isAntenna(correction) && [sweep.fromHz, sweep.toHz].every((hz) => holds(extentOf(correction), hz)),
  );
  return spanning.length === 1
    ? inPath.filter((correction) => !isAntenna(correction) || correction === spanning[0])
    : inPath;
}

/** The one antenna whose table holds this frequency. Where one table ends and the next begins, the lower serves. */
function antennaAt(antennas: readonly Correction[], frequencyHz: number): Correction | undefined {
  const holding = antennas.filter((antenna) => holds(extentOf(antenna), frequencyHz));
  const running = holding.length > 1 ? holding.filter((one) => one.frequenciesHz[0] < frequencyHz) : holding;
  return running.length === 1 ? running[0] : undefined;
}

/**
 * A sweep as field strength: reading + antenna factor + cable loss − preamplifier gain. A point is NaN where a
 * table does not reach, or where not exactly one antenna factor does. A field strength is returned as it is.
 */
export function correctTrace(
  sweep: Sweep,
  corrections: readonly Correction[],
  distanceM: number,
): Float64Array {
  const { frequenciesHz, levels, unit } = sweep;
  if (unit === 'dBuV/m') return levels;
  const antennas = corrections.filter(isAntenna);
  const offsetDb = unit === 'dBm' ? DBUV_AT_0_DBM : 0;
  const fields = new Float64Array(levels.length);
  for (let i = 0; i < fields.length; i++) {
    const antenna = antennas.length === 1 ? antennas[0] : antennaAt(antennas, frequenciesHz[i]);
    fields[i] = antenna ? levels[i] + offsetDb + addedDb(antenna, frequenciesHz[i], distanceM) : NaN;
  }
  for (const correction of corrections.filter((other) => !isAntenna(other)))
    for (let i = 0; i < fields.length; i++) fields[i] += addedDb(correction, frequenciesHz[i], distanceM);
  return fields;
}
